package dev.capc.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.document.DocumentSetup;
import dev.capc.testing.ToolRuns;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RealCataloguesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void livemcpSavesMostOfItsCostAndTheForecastHoldsForWhatAModelReallyDid(boolean learns) {
        DocumentSetup catalogue = ToolRuns.catalogue("livemcp");
        ToolSetup tools = learns ? ToolSetup.NONE.withPast(ToolRuns.tasks("livemcp")) : ToolSetup.NONE;
        assertThat(ToolRuns.plan(catalogue, tools, 5).savedShare()).isGreaterThan(0.6);
        Loadout asRun = ToolRuns.plan(catalogue, tools, ToolRuns.meanRounds());
        assertThat(asRun.savedShare()).isCloseTo(ToolRuns.replayedSaving(asRun), within(0.1));
    }

    @Test
    void tmdbIsTooSmallToDefer() {
        assertThat(ToolRuns.plan(ToolRuns.catalogue("tmdb"), ToolSetup.NONE.withPast(ToolRuns.tasks("tmdb")), 5)
                        .savedShare())
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"livemcp, 0.27", "bfcl-multi, 0.84", "tmdb, 0.94"})
    void ourSearchFindsTheToolsOfUnseenTasksAsOftenAsTheMethodSays(String name, double figure) {
        ToolTasks tasks = ToolRuns.tasks(name);
        assertThat(ToolRuns.plan(
                                ToolRuns.catalogue(name),
                                new ToolSetup(ToolRuns.half(tasks, 0), ToolRuns.half(tasks, 1), Map.of()),
                                5)
                        .found()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(figure - 0.03);
    }
}
