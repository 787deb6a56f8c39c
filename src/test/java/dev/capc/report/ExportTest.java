package dev.capc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.Question;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Svg;
import dev.capc.report.chart.Unit;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final String HOSTILE = "</text><script>alert(1)</script> & \"x\" \u0001";

    @TempDir
    Path folder;

    @Test
    void textStaysTextInCsv() {
        Table table = new Table(
                "t",
                List.of("=Name", "Cost"),
                Stream.of("=1+1", "+a", " -a", "@a", "a,\"b\"")
                        .map(text -> List.of(Table.Cell.of(text), Table.Cell.of(Unit.DOLLARS, -0.000012345)))
                        .toList());
        assertThat(table.csv().lines())
                .containsExactly(
                        "\uFEFF'=Name,Cost",
                        "'=1+1,-0.000012345",
                        "'+a,-0.000012345",
                        "' -a,-0.000012345",
                        "'@a,-0.000012345",
                        "\"a,\"\"b\"\"\",-0.000012345");
    }

    @Test
    void textStaysTextInSvgInAnyLocale() throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            String svg = Svg.of(
                    new Chart(
                            HOSTILE,
                            "",
                            HOSTILE,
                            Axis.linear("x", Unit.DOLLARS),
                            Axis.of("", List.of(HOSTILE)),
                            List.of(new Series(HOSTILE, Ink.BLUE, Series.Style.BARS, List.of(Point.of(1.5, 0)))),
                            List.of()),
                    900,
                    300);
            var parsed = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
            assertThat(parsed.getElementsByTagName("script").getLength()).isZero();
            assertThat(parsed.getElementsByTagName("title").item(0).getTextContent())
                    .startsWith("</text><script>");
            assertThat(svg).doesNotContainPattern("=\"\\d+,\\d").contains("$1.50");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void theReportIsOneFileThatStatesItsBasis() {
        DocumentSetup document = DocumentSetup.of(DocumentReader.pasted(HOSTILE, UserFiles.text(Samples.HANDBOOK)))
                .withQuestions("q", List.of(new Question(HOSTILE, List.of("ten and a half hours"), List.of())));
        WorkspaceFile.write(
                folder.resolve("a.capc"),
                Workspace.empty(Catalogue.builtIn(), LocalDate.of(2026, 12, 1))
                        .editDocuments(documents -> documents.with(document).choose(Strategy.CAPC, 20.0)));
        assertThat(Run.capc(
                                "report",
                                folder.resolve("a.capc"),
                                "--versions",
                                AppFolders.sample("assistant-prompt"),
                                "-o",
                                folder.resolve("r.html"))
                        .exit())
                .isZero();
        var page = Jsoup.parse(UserFiles.text(folder.resolve("r.html")));
        assertThat(page.select("script, link, img, [src], [href]")).isEmpty();
        assertThat(page.select("svg")).hasSizeGreaterThan(8);
        assertThat(page.select("td").text()).contains("<script>alert(1)</script>");
        assertThat(page.text())
                .contains(
                        "a month",
                        "Anthropic's documentation, 2026-12-20",
                        "Hit model: two-tier",
                        "not a bill",
                        "Reordered");
    }

    @Test
    void robustnessCasesCostWhatTheFormulaSays() {
        Scenario base = Scenario.of(Samples.SONNET).withTraffic(Traffic.DEFAULT.withSizes(0, 0));
        double[] perMillion = Arrays.stream(RobustnessCase.values())
                .mapToDouble(one -> new Forecast(one.applyTo(base))
                                .cached(one == RobustnessCase.NO_TIER ? 2000 : 5000, 0, 10)
                                .dollars()
                        / (one == RobustnessCase.NO_TIER ? 0.002 : 0.005))
                .toArray();
        assertThat(perMillion)
                .containsExactly(new double[] {0.375 + 0.9 * 0.15, 0.3 + 0.27, 0.375 + 0.27, 0.6 + 0.27}, within(1e-9));
    }
}
