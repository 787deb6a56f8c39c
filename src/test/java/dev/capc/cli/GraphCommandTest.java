package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Prices;
import dev.capc.support.io.Json;
import dev.capc.testing.GraphBuilder;
import dev.capc.testing.Run;
import dev.capc.testing.SharedData;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.UserPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class GraphCommandTest {
    private static final Path SAMPLE = AppFolders.sample("graph");

    @TempDir
    Path folder;

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void aRealMonorepoLosesItsTestsAndKeepsItsApplications() {
        JsonNode profile = Run.capc("graph", "profile", SharedData.path("graphs/rsl-siege-manager.json"), "--json")
                .json();
        assertThat(strings(profile.get("allowedPaths"))).containsExactlyInAnyOrder("backend/app", "frontend/src");
        assertThat(strings(profile.get("noisePaths")))
                .contains("backend/tests", "bot/tests", "frontend/e2e", "frontend/src/test");
        assertThat(profile.get("maxSafeRatio").asInt())
                .isEqualTo(profile.get("fullTokens").asInt() / 3500);
        assertThat(profile.get("ratio").asDouble())
                .isBetween(1.0, profile.get("maxSafeRatio").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"httpx", "rsl-siege-manager"})
    void realGraphsIngest(String name) {
        Run run = Run.capc("graph", "ingest", SharedData.path("graphs/" + name + ".json"));
        assertThat(run.out())
                .contains("## Hubs", "## Communities", "## Inferred edges")
                .doesNotContain("tests/");
    }

    @Test
    void queryPrintsHitsOrTheRequest() throws IOException {
        Path graph = GraphBuilder.shop(folder);
        JsonNode hit = Run.capc(
                        "graph",
                        "query",
                        graph,
                        "--source",
                        folder.resolve("repo"),
                        "--query",
                        "send an email",
                        "--json")
                .json()
                .at("/hits/0");
        assertThat(hit)
                .isEqualTo(Json.object()
                        .put("label", "send_email()")
                        .put("sourceFile", "app/mail.py")
                        .put("line", 2)
                        .put("excerpt", "def send_email(to):\n    smtplib.SMTP().send(to)"));
        JsonNode request = Run.capc(
                        "graph",
                        "query",
                        graph,
                        "--source",
                        folder.resolve("repo"),
                        "--query",
                        "send an email",
                        "--request")
                .json();
        assertThat(request.at("/system/0/text").asText())
                .isEqualTo(Run.capc("graph", "ingest", graph).out());
        assertThat(request.at("/system/0/cache_control/type").asText()).isEqualTo("ephemeral");
        assertThat(request.at("/messages/0/content").asText())
                .contains("smtplib.SMTP()")
                .endsWith("send an email");
    }

    @ParameterizedTest
    @CsvSource({
        "anthropic,claude-sonnet-4-6",
        "bedrock,claude-sonnet-4-6",
        "openai,gpt-5.6-terra",
        "gemini,gemini-3.6-flash"
    })
    void theExportedRequestsReplayAtTheForecastsCost(String format, String model) throws IOException {
        StringBuilder log = new StringBuilder();
        double forecast = 0;
        List<String> questions = List.of("Where is BM25?", "How are tokens counted?", "Who reads a PDF?");
        for (int i = 0; i < questions.size(); i++) {
            List<Object> query = List.of(
                    "graph",
                    "query",
                    AppFolders.sample("graph/graph.json"),
                    "--query",
                    questions.get(i),
                    "--match",
                    "words",
                    "--model",
                    model,
                    "--calls",
                    3,
                    "--gap",
                    60,
                    "--hit-model",
                    "documented",
                    "--ratio",
                    1,
                    "--query-tokens",
                    10,
                    "--output-tokens",
                    0);
            Run emitted = Run.capc(
                    Stream.concat(query.stream(), Stream.of("--emit", format)).toArray());
            assertThat(emitted.err()).doesNotContain("Simulated");
            log.append("{\"timestamp\":\"2026-12-20T10:0" + i + ":00Z\",\"request\":" + emitted.json() + "}\n");
            forecast += Run.capc(
                            Stream.concat(query.stream(), Stream.of("--json")).toArray())
                    .json()
                    .path("costPerCall")
                    .asDouble();
        }
        Prices prices = Catalogue.builtIn().asGiven(model, UserPrices.date()).prices();
        double replayed = 0;
        for (JsonNode call : Run.capc("replay", Files.writeString(folder.resolve("log.jsonl"), log), "--each", "--json")
                .json()
                .path("calls")) {
            double read = call.at("/predicted/readTokens").asDouble();
            double written = call.at("/predicted/writeTokens").asDouble();
            replayed += (read * prices.read()
                            + written * prices.write()
                            + (call.path("estimatedTokens").asDouble() - read - written) * prices.input())
                    / 1e6;
        }
        assertThat(replayed).isCloseTo(forecast, withinPercentage(3));
    }

    @Test
    void aGraphTooLargeToSendIsNotPriced() throws IOException {
        Path graph = new GraphBuilder().nodes(1500, "app/big.py").write(folder.resolve("graph.json"));
        Run run = Run.capc("graph", "compare", graph, "--model", "gpt-4", "--json");
        assertThat(run.json().at("/approaches/1/costPerMonth").isNull()).isTrue();
        assertThat(Run.capc("graph", "compare", graph, "--model", "gpt-4").out())
                .contains("the whole graph is too large to send")
                .doesNotContain("NaN");
    }

    @Test
    void withNoSourceFolderNoSourceIsRead() throws IOException {
        Path graph = Files.move(GraphBuilder.shop(folder), folder.resolve("repo/graph.json"));
        Run run = Run.capc("graph", "query", graph, "--query", "refund", "--match", "words", "--json");
        assertThat(run.json().at("/hits/0/excerpt").asText()).isEmpty();
        assertThat(run.err()).contains("No source folder");
    }

    @Test
    void theSampleIsFoundAndPricedByTheMethod() {
        JsonNode rows = Run.capc(
                        "graph",
                        "compare",
                        SAMPLE.resolve("graph.json"),
                        "--source",
                        SAMPLE.resolve("source"),
                        "--questions",
                        SAMPLE.resolve("questions.jsonl"),
                        "--calls",
                        10,
                        "--json")
                .json()
                .get("approaches");
        assertThat(rows.findValuesAsText("approach"))
                .startsWith("noGraph", "cacheAll", "embedding", "graphify", "capc", "capc");
        assertThat(rows.at("/4/recallAt10").asDouble()).isGreaterThanOrEqualTo(0.8);
        assertThat(rows.at("/3/retrievedTokens").asDouble()).isBetween(1.0, 2000.0);
        for (int i = 0; i <= 4; i++) {
            // Ten calls above the tier: one write at $3.75 and nine reads at $0.30; plain tokens $3, output $15.
            double dollars = rows.get(i).get("prefixTokens").asDouble() * (0.375 + 0.27)
                    + (rows.get(i).get("retrievedTokens").asDouble() + 30) * 3
                    + 130 * 15;
            assertThat(rows.get(i).get("costPerCall").asDouble()).isCloseTo(dollars / 1e6, within(1e-12));
        }
    }

    @Test
    void aRepositoryIsBothGraphAndSourceAndAnyQuestionIsTaken() throws IOException {
        Files.move(
                GraphBuilder.shop(folder),
                Files.createDirectory(folder.resolve("repo/graphify-out")).resolve("graph.json"));
        JsonNode answer = Run.capc(
                        "graph",
                        "query",
                        folder.resolve("repo"),
                        "--query",
                        "refund 💸 退款 <|endoftext|> " + "?".repeat(5000),
                        "--json")
                .json();
        assertThat(answer.at("/hits/0/excerpt").asText()).startsWith("def refund");
    }

    @Test
    void withNoQuestionsThereIsNoRecall() throws IOException {
        assertThat(Run.capc("graph", "compare", GraphBuilder.shop(folder), "--json")
                        .json()
                        .findValues("recallAt10"))
                .isNotEmpty()
                .allMatch(JsonNode::isNull);
    }

    @Test
    void choicesCanBeChangedAndMistakesAreNamed() throws IOException {
        Path graph = GraphBuilder.shop(folder);
        JsonNode profile = Run.capc("graph", "profile", graph, "--folder", "tests=keep", "--count", "edges=0", "--json")
                .json();
        assertThat(strings(profile.get("allowedPaths"))).containsExactly("app", "tests");
        assertThat(profile.at("/layer1/edges/full").asInt(-1)).isZero();
        Run.capc("graph").assertRefused("profile");
        Run.capc("graph", "query", graph).assertRefused("--query");
        Run.capc("graph", "profile", folder.resolve("none.json")).assertRefused("none.json");
        Run.capc("graph", "profile", graph, "--source", "nowhere").assertRefused("nowhere");
        Run.capc("graph", "profile", graph, "--folder", "tets=keep").assertRefused("tets");
        Run.capc("graph", "ingest", graph, "--ratio", "0.5").assertRefused("ratio");
    }
}
