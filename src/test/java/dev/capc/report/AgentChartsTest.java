package dev.capc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.report.cost.AgentCharts;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgentChartsTest {
    @Test
    void theToolsOfACatalogueAddUpToTheSizeThatIsPriced() {
        DocumentSetup tools = DocumentSetup.of(
                DocumentReader.read(AppFolders.sample("support-tools.json")).source());
        Analysis analysis = Analysis.of(PreparedPrompt.of(tools, Samples.SONNET), Scenario.of(Samples.SONNET));
        double priced = analysis.tokens() / analysis.at(1.25).realRatio().orElseThrow();

        List<List<Table.Cell>> rows =
                AgentCharts.of(analysis, analysis.at(1.25)).table().rows();

        assertThat(rows.get(0).get(2).value()).isCloseTo(priced, within(0.5));
        assertThat(rows.get(0).get(3).value()).isCloseTo(1, within(1e-9));
        assertThat(rows.stream().skip(1).mapToDouble(row -> row.get(2).value()).sum())
                .isCloseTo(priced, within(0.5));
    }
}
