package dev.capc.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.compress.Method;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.FolderUse;
import dev.capc.measure.experiment.Scoring;
import dev.capc.measure.probe.PrefixEdit;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Provider;
import dev.capc.report.export.WorkspaceReport;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.text.Syntax;
import dev.capc.text.token.Encoding;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.versions.MatchMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as each release wrote them. They are never edited: whatever users have stored must go on opening whole. */
class ReleasedFormatsTest {
    @TempDir
    Path folder;

    private Path released(String name, String as) throws IOException {
        return Files.write(folder.resolve(as), UserFiles.resource(ReleasedFormatsTest.class, "/released/" + name));
    }

    @Test
    void aVersionOneWorkspaceOpensWithNothingLost() throws IOException {
        Path file = released("workspace-1.capc", "old.capc");
        WorkspaceFile.write(folder.resolve("new.capc"), WorkspaceFile.read(file));
        List<JsonNode> trees = Stream.of(file, folder.resolve("new.capc"))
                .map(one -> Json.parse("workspace", UserFiles.text(one)))
                .toList();
        trees.forEach(tree -> tree.findParents("relative").forEach(reference -> ((ObjectNode) reference).removeAll()));
        // Version 2 has a run's three fields under "arrivals".
        for (JsonNode traffic : trees.get(1).findParents("arrivals")) {
            ((ObjectNode) traffic).setAll((ObjectNode) traffic.get("arrivals"));
        }
        ((ObjectNode) trees.get(0)).remove("version");
        assertHolds(trees.get(1), trees.get(0), "");
    }

    @Test
    void aVersionTwoWorkspaceAndAutosaveOpenWithNothingLost() throws IOException {
        Path file = released("workspace-2.capc", "old.capc");
        released("autosave-2.json", "left.autosave");
        String config = System.setProperty("capc.config", folder.toString());
        try (Autosave copy = Autosave.abandoned().orElseThrow()) {
            for (Workspace workspace :
                    List.of(WorkspaceFile.read(file), copy.read().work().workspace())) {
                WorkspaceFile.write(folder.resolve("new.capc"), workspace);
                assertHolds(
                        Json.parse("now", UserFiles.text(folder.resolve("new.capc"))),
                        ((ObjectNode) Json.parse("released", UserFiles.text(file))).without("version"),
                        "");
            }
        } finally {
            System.setProperty("capc.config", config);
        }
    }

    @Test
    void theSecondReleasesRecordingHasItsBill() throws IOException {
        JsonNode billed = Run.capc("replay", released("recorded-2.jsonl", "calls.jsonl"), "--json")
                .json()
                .path("billed");
        assertThat(billed.path("calls").asInt()).isEqualTo(3);
        assertThat(billed.path("cost").asDouble()).isCloseTo((20 * 3 + 412 * 15) / 1e6, within(1e-12));
    }

    /** Later versions may add fields, but must keep every value. */
    private static void assertHolds(JsonNode now, JsonNode released, String path) {
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (released.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(released.size());
            IntStream.range(0, released.size()).forEach(i -> assertHolds(now.path(i), released.get(i), path + "/" + i));
        } else {
            assertThat(now).as(path).isEqualTo(released);
        }
    }

    @Test
    void itGivesTheReferenceCostAndFindsItsSamplesOnAnotherComputer() throws IOException {
        Workspace workspace = WorkspaceFile.read(released("workspace-1.capc", "old.capc"));
        PreparedPrompt subject = PreparedPrompt.of(
                workspace.documents().current().orElseThrow(),
                workspace.scenario().model());
        assertThat(RatioPoint.of(
                                subject,
                                workspace.scenario(),
                                workspace.documents().ratio())
                        .get(Strategy.CAPC)
                        .costPerCall())
                .isCloseTo(0.004661, within(5e-7));
        assertThat(workspace.graph().graph().find()).contains(AppFolders.sample("graph/graph.json"));
        assertThat(new WorkspaceReport(
                                workspace.editGraph(graph -> GraphSetup.NONE), new PreparedPrompts(), Progress.NONE)
                        .sections())
                .hasSizeGreaterThan(7)
                .noneMatch(section -> section.headline().contains("could not"));
    }

    @Test
    void aVersionOneAutosaveAndWindowLayoutAreRestored() throws IOException {
        released("autosave-1.json", "left.autosave");
        released("window-1.json", "window.json");
        String config = System.setProperty("capc.config", folder.toString());
        try (Autosave copy = Autosave.abandoned().orElseThrow()) {
            Autosave.Work work = copy.read().work();

            assertThat(work.origin().path()).isEqualTo(Path.of("budget.capc"));
            assertThat(work.workspace().documents().current().orElseThrow().tokens())
                    .isEqualTo(12_191);
            assertThat(work.workspace().documents().ratio()).isEqualTo(3);
            assertThat(work.workspace().scenario().traffic().arrivals()).isEqualTo(new RunArrivals(10, 15, false));
            assertThat(Preferences.read())
                    .isEqualTo(new Preferences(
                            true,
                            new Preferences.Bounds(10, 20, 1300, 800),
                            false,
                            true,
                            false,
                            List.of("budget.capc")));
        } finally {
            System.setProperty("capc.config", config);
        }
    }

    /** Files hold these by name, and no one fixture can hold them all. */
    @Test
    void everyStoredChoiceKeepsItsName() {
        Map.<Class<? extends Enum<?>>, String>ofEntries(
                        Map.entry(Syntax.class, "PROSE CODE JSON PROMPT_JSON"),
                        Map.entry(Method.class, "COVERAGE BEGINNING"),
                        Map.entry(Strategy.class, "VANILLA CACHE_ONLY QUERY_AWARE CAPC CAPC_LOOKUP"),
                        Map.entry(Provider.class, "ANTHROPIC OPENAI GEMINI OTHER"),
                        Map.entry(CacheRules.Placement.class, "MARKERS MESSAGE_ENDS ANY_PREFIX NONE"),
                        Map.entry(Encoding.class, "O200K CL100K"),
                        Map.entry(MatchMode.class, "ALIGNED PAPER"),
                        Map.entry(WhatIfChanges.Breakpoints.class, "LOGGED SYSTEM ADVANCING"),
                        Map.entry(FolderUse.class, "KEEP SEARCH DROP"),
                        Map.entry(IndexPart.class, "HUBS COMMUNITIES EDGES"),
                        Map.entry(PrefixEdit.class, "NEW_QUERY START MIDDLE END LEADING_SPACE TRAILING_SPACE"),
                        Map.entry(Scoring.class, "GOLD TOOLS JUDGE"))
                .forEach((type, names) -> assertThat(
                                Stream.of(type.getEnumConstants()).map(Object::toString))
                        .contains(names.split(" ")));
    }

    @Test
    void aVersionOneHitModelAndPriceListAreUsed() throws IOException {
        released("prices-1.json", "prices.json");
        String config = System.setProperty("capc.config", folder.toString());
        try {
            JsonNode json = Run.capc(
                            "analyze",
                            "--tokens",
                            2000,
                            "--calls",
                            10,
                            "--model",
                            "my-gateway",
                            "--hit-model",
                            released("hit-model-1.json", "hits.json"),
                            "--json")
                    .json();
            assertThat(json.at("/strategies/vanilla/costPerCall").asDouble())
                    .isCloseTo((2030 * 2 + 130 * 15) / 1e6, within(1e-12));
            assertThat(json.at("/strategies/cacheOnly/hitRate").asDouble())
                    .isCloseTo(0.9 - 0.36687 * (1 - Math.exp(-9 / 4.9724)), within(1e-4));
            assertThat(json.path("warnings").toString()).contains("simulated");
        } finally {
            System.setProperty("capc.config", config);
        }
    }
}
