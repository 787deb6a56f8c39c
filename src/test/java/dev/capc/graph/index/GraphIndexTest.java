package dev.capc.graph.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.pricing.Catalogue;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.GraphBuilder;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphIndexTest {
    private static final Scenario SONNET = Scenario.of(Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL));
    private static final Path SAMPLE = AppFolders.sample("graph/graph.json");

    @TempDir
    Path folder;

    private GraphPlan plan(GraphSetup setup) {
        return new GraphStudy(folder).plan(setup, SONNET, Progress.NONE);
    }

    @Test
    void thePapersBudgetGivesThePapersCounts() {
        // 50 × 25 + 100 × 60 + 145 × 22 tokens.
        assertThat(IndexBudget.DEFAULT.solve(part -> 1000, 10_440))
                .isEqualTo(Map.of(IndexPart.HUBS, 50, IndexPart.COMMUNITIES, 100, IndexPart.EDGES, 145));
        assertThat(IndexBudget.DEFAULT.solve(part -> part == IndexPart.COMMUNITIES ? 0 : 1000, 8_880))
                .isEqualTo(Map.of(IndexPart.HUBS, 100, IndexPart.COMMUNITIES, 0, IndexPart.EDGES, 290));
    }

    @Test
    void listsHubsNamedCommunitiesAndInferredEdges() throws IOException {
        Files.writeString(folder.resolve(".graphify_labels.json"), "{\"4\": \"Payments\"}");
        GraphBuilder graph = new GraphBuilder()
                .node("hub", "app/x.py", 3, 4)
                .node("t", "tests/t.py", 1, 4)
                .edge("t", "hub", "INFERRED");
        Stream.of("a", "b", "c")
                .forEach(name -> graph.node(name, "app/y.py", 1, 4)
                        .edge("hub", name, name.equals("b") ? "INFERRED" : "EXTRACTED"));
        assertThat(plan(GraphSetup.of(graph.write(folder.resolve("g.json"))))
                        .text()
                        .lines()
                        .filter(line -> line.startsWith("-")))
                .containsExactly(
                        "- hub (x.py:3), 3 links",
                        "- Payments (4 nodes; x.py, y.py): hub, a, b, c",
                        "- hub (x.py) calls b (y.py)");
    }

    @Test
    void fillsItsShareOfTheTokensAndStatesItsRealSize() {
        GraphPlan plan = plan(GraphSetup.of(SAMPLE).withBudget(IndexBudget.DEFAULT.withTokens(12_191)));
        int full = plan.index().tokens(1);
        assertThat(full).isBetween(11_600, 12_191);
        assertThat(plan.zones().bound()).isEqualTo(3);
        for (double ratio : new double[] {1, 1.5, 3, 4, 12}) {
            assertThat(plan.at(ratio).tokens())
                    .isEqualTo(SONNET.model().tokenizer().count(plan.at(ratio).text()))
                    .isBetween((int) (full / ratio) - 100, (int) (full / ratio));
        }
        assertThat(List.of(plan.at(3).zone(), plan.at(4).zone(), plan.at(12).zone()))
                .containsExactly(Zone.SAFE, Zone.HOT, Zone.UNCACHED);
        assertThat(plan.tokens() * 0.9).isGreaterThanOrEqualTo(3500);
    }

    @Test
    void aChosenCountIsKept() {
        GraphPlan plan = plan(GraphSetup.of(SAMPLE)
                .withBudget(IndexBudget.DEFAULT.withTokens(3000).withCount(IndexPart.HUBS, 100)));
        assertThat(plan.index().share(IndexPart.HUBS, 1).entries()).isEqualTo(100);
        assertThat(plan.index().tokens(1)).isLessThanOrEqualTo(3000);
    }

    @Test
    void isTheSameWhateverTheFilesOrderOrTheLocale() {
        ObjectNode graph = (ObjectNode) Json.parse("sample", UserFiles.text(SAMPLE));
        for (String field : List.of("nodes", "links")) {
            List<JsonNode> items =
                    new ArrayList<>(graph.get(field).valueStream().toList());
            Collections.shuffle(items, new Random(1));
            graph.putArray(field).addAll(items);
        }
        UserFiles.write(folder.resolve("other.json"), graph.toString());
        String expected = plan(GraphSetup.of(SAMPLE)).text();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(plan(GraphSetup.of(folder.resolve("other.json"))).text()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }
}
