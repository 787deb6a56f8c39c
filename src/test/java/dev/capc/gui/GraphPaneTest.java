package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.profile.FolderUse;
import dev.capc.gui.graph.GraphPane;
import dev.capc.report.chart.Series;
import dev.capc.report.graph.GraphSection;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.GraphBuilder;
import dev.capc.testing.WindowTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ListView;
import org.junit.jupiter.api.Test;

class GraphPaneTest extends WindowTest {
    private void pressButton(String within, String text) {
        act(() -> from(lookup(within).<Node>query())
                .lookup(text)
                .<ButtonBase>query()
                .fire());
    }

    private List<String> lines(String card) {
        return List.copyOf(from(lookup(card).<Node>query())
                .lookup(".graph-lines")
                .<ListView<String>>query()
                .getItems());
    }

    @Test
    void theSampleFollowsEachChoiceAndIsStoredWhole() {
        act(() -> session.pane().set(GraphPane.ID));
        press("#graph-sample");
        assertThat(textOf("#graph-headline")).contains("$", "a month");
        assertThat(isShown("#graph-cost-chart")).isTrue();
        press("Profile");
        enter("#graph-budget", "7500");
        assertThat(textOf("#graph-bound")).isEqualTo("2");
        assertThat(chart("#graph-composition").series())
                .extracting(Series::name)
                .contains("Hubs", "Communities", "Inferred edges");
        enter("#graph-hubs", "0");
        assertThat(lines("#graph-index")).noneMatch(line -> line.startsWith("## Hubs"));
        GraphSetup setup = session.workspace().graph().withFolder("test", FolderUse.SEARCH);
        assertThat(Json.bind("saved", Json.parse("saved", Json.pretty(setup)), GraphSetup.class))
                .isEqualTo(setup);
        press("#graph-reset");
        assertThat(lines("#graph-index")).anyMatch(line -> line.startsWith("## Hubs"));
    }

    @Test
    void asksComparesAndSurvivesAMove() throws IOException {
        Path graph = GraphBuilder.shop(folder);
        open(graph, Files.writeString(folder.resolve("q.csv"), "question,paths\nreimburse buyers,app/pay.py\n"));
        willPick(folder.resolve("repo"));
        press("#graph-source");
        pressButton("#graph-views", "Ask");
        enter("#graph-query", "reimburse buyers");
        settle();
        assertThat(lines("#graph-excerpt").get(0)).contains("def refund");
        assertThat(lines("#graph-request")).endsWith("Question: reimburse buyers");

        willPick(folder.resolve("gemini.json"));
        choose("#graph-take", "Save Gemini request…");
        JsonNode request = Json.parse("request", Files.readString(folder.resolve("gemini.json")));
        assertThat(request.at("/contents/0/parts/0/text").asText())
                .contains("def refund")
                .endsWith("reimburse buyers");
        assertThat(problems()).singleElement().asString().contains("caches nothing under 4,096 tokens");
        act(() -> session.notices().shown().clear());
        pressButton("#graph-views", "Compare");
        assertThat(textOf("#graph-headline")).contains("100% of the files needed");
        assertThat(chart("#graph-cost-chart").series()).hasSize(5);
        assertThat(GraphSection.of(session.workspace(), Progress.NONE).get(0).headline())
                .isEqualTo(textOf("#graph-headline"));

        willPick(Files.move(graph, folder.resolve("moved.json")));
        act(() -> session.edit(now -> now.editGraph(setup -> setup.withRatio(2.0))));
        press("#graph-locate");
        assertThat(session.workspace().graph().graph().name()).isEqualTo("moved.json");
        assertThat(textOf("#graph-headline")).contains("100% of the files needed");

        GraphSetup before = session.workspace().graph();
        open(Files.writeString(folder.resolve("cut.json"), "{\"directed\": false, \"nodes\": [{"));
        assertThat(problems()).singleElement().asString().contains("cut.json");
        assertThat(session.workspace().graph()).isEqualTo(before);
    }
}
