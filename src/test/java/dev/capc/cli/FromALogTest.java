package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.quality.Question;
import dev.capc.report.cost.CostSection;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A support bot's log gives the document, its traffic, its questions and its evidence. */
class FromALogTest {
    private static final int CHATS = 60;

    @TempDir
    Path folder;

    private static String fact(int pier) {
        return "Pier " + pier + " hires out kayak K" + (7 * pier) + " for " + (pier + 11) + " euros.";
    }

    /** Chats of two turns, each answered from the handbook's first sentence about a pier. Only the prompt is cached. */
    private Path log() throws IOException {
        String handbook = "You are a harbour guide.\n\n"
                + IntStream.range(0, 150)
                        .mapToObj(pier -> "# Pier " + pier + "\n\n" + fact(pier)
                                + " It was built long ago, and has been painted many times since then.".repeat(8)
                                + "\n\n")
                        .collect(Collectors.joining());
        int prefix = Samples.SONNET.tokenizer().count(handbook);
        StringBuilder log = new StringBuilder();
        for (int call = 0; call < 2 * CHATS; call++) {
            ObjectNode line = Json.object()
                    .put(
                            "timestamp",
                            Instant.ofEpochSecond(1_790_000_000L + 60L * call).toString());
            ObjectNode request =
                    line.putObject("request").put("model", "claude-sonnet-4-6").put("max_tokens", 99);
            request.putArray("system")
                    .addObject()
                    .put("type", "text")
                    .put("text", handbook)
                    .putObject("cache_control")
                    .put("type", "ephemeral");
            ArrayNode messages = request.putArray("messages");
            for (int turn = call - call % 2; turn <= call; turn++) {
                messages.addObject().put("role", "user").put("content", "What does pier " + turn + " hire out?");
                if (turn < call) {
                    messages.addObject().put("role", "assistant").put("content", "Gladly. " + fact(turn));
                }
            }
            ObjectNode response = line.putObject("response");
            response.putArray("content").addObject().put("type", "text").put("text", "Gladly. " + fact(call));
            response.putObject("usage")
                    .put("input_tokens", call % 2 == 0 ? 14 : 50)
                    .put(call == 0 ? "cache_creation_input_tokens" : "cache_read_input_tokens", prefix)
                    .put("output_tokens", 20);
            log.append(line).append('\n');
        }
        return Files.writeString(folder.resolve("bot.jsonl"), log);
    }

    @Test
    void analyzeAdvisesFromItsRepliesAndExportWritesThatKit() throws IOException {
        Path log = log();
        JsonNode analysis = Run.capc("analyze", log, "--json").json();
        assertThat(analysis.path("qualityBasis").asText()).isEqualTo("replies");
        assertThat(analysis.path("repliesPlaced").asDouble()).isEqualTo(1);
        assertThat(analysis.at("/recommendation/questions").asInt()).isEqualTo(2 * CHATS);
        assertThat(analysis.at("/recommendation/reason").asText())
                .contains("120 chat turns, found from replies")
                .doesNotContain("follow-ups");
        // The history is in the log's queries and in the chats, and is paid for once.
        assertThat(analysis.at("/strategies/cacheOnly/costPerCall").asDouble())
                .isCloseTo(
                        Run.capc("replay", log, "--json")
                                        .json()
                                        .at("/billed/cost")
                                        .asDouble()
                                / (2 * CHATS),
                        org.assertj.core.api.Assertions.withinPercentage(1));

        JsonNode kit = Run.capc("export", log, "--out", folder.resolve("kit"), "--json")
                .json();
        assertThat(kit.path("ratio").asDouble())
                .isEqualTo(analysis.at("/recommendation/ratio").asDouble())
                .isGreaterThan(1);
        assertThat(kit.path("qualityBasis").asText()).isEqualTo("replies");
        assertThat(Files.readString(folder.resolve("kit/prefix.txt"))).startsWith("You are a harbour guide.");
    }

    @Test
    void whatIsMadeToBeSharedQuotesNoQuestionThatHasAReply() {
        DocumentSetup sample = AppFolders.sampleDocument();
        DocumentSetup replied = sample.withQuestions(
                "bot.jsonl",
                sample.questions().stream()
                        .map(asked -> new Question(
                                        "Ann Private asks: " + asked.question(), asked.answers(), asked.evidence())
                                .withReply("Yes."))
                        .toList());
        Analysis analysis = Analysis.advised(PreparedPrompt.of(replied, Samples.SONNET), Scenario.of(Samples.SONNET));
        assertThat(CostSection.of(analysis, analysis.at(4), List.of(), Strategy.CAPC, false)
                        .text())
                .contains("Ann Private");
        assertThat(CostSection.of(analysis, analysis.at(4), List.of(), Strategy.CAPC, true)
                        .text())
                .doesNotContain("Ann Private");
    }

    @Test
    void anotherDocumentIsToldThatTheLogIsNotAboutIt() throws IOException {
        Run run = Run.capc("analyze", Samples.HANDBOOK, "--questions", log(), "--json");
        assertThat(run.err()).contains("its prompt is not");
        assertThat(run.json().at("/recommendation/strategy").asText()).isEqualTo("cacheOnly");
        assertThat(run.json().at("/candidate/reason").asText()).contains("replies");
    }

    @Test
    void adviceFromOpeningQuestionsSaysThatFollowUpsKeepLess() {
        assertThat(Run.capc(
                                "analyze",
                                AppFolders.sample(AppFolders.SAMPLE_DOCUMENT),
                                "--questions",
                                AppFolders.sample(AppFolders.SAMPLE_QUESTIONS),
                                "--json")
                        .json()
                        .at("/recommendation/reason")
                        .asText())
                .contains("follow-ups keep less");
    }
}
