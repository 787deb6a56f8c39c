package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.kit.Kit;
import dev.capc.measure.FakeProvider;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasureAsExportedTest {
    private final FakeProvider provider = new FakeProvider();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        provider.close();
    }

    private Run measure(Path file, Path questions, String basePath, Object... more) {
        return Run.capc(Stream.concat(
                        Stream.of(
                                "measure",
                                file,
                                "--questions",
                                questions,
                                "--ratios",
                                2,
                                "--max-questions",
                                2,
                                "--yes",
                                "--json",
                                "--base-url",
                                provider.url() + basePath,
                                "--log",
                                folder.resolve("log.jsonl")),
                        Stream.of(more))
                .toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path questions() throws IOException {
        return write("q.csv", "question,answer\nWhen does it open?,nine\nAnd on Sundays?,nine\n");
    }

    private Path note() throws IOException {
        return write("note.md", "The gate opens at nine. Parking costs ten. Dogs are welcome. Tea is free. ".repeat(5));
    }

    private JsonNode sent(int index) {
        return Json.parse("request", FakeProvider.body(provider.requests.get(index)));
    }

    @ParameterizedTest
    @CsvSource({
        "claude-opus-5,'',/v1/messages",
                "global.anthropic.claude-opus-5,'',/model/global.anthropic.claude-opus-5/converse",
                "gpt-5.6-terra,'',/v1/chat/completions",
        "gpt-5.3-codex,'',/v1/responses", "gemini-3.6-flash,/v1beta,/v1beta/models/gemini-3.6-flash:generateContent",
                "gemini-3.6-flash,/v1,/v1/chat/completions"
    })
    void aModelThatReasonsHasRoomToAndACutOffReplyIsNeverAWrongAnswer(String model, String base, String path)
            throws IOException {
        provider.answer = prompt -> "At nine.";
        provider.reasoning = 1408;
        assertThat(measure(note(), questions(), base, "--model", model)
                        .json()
                        .path("results")
                        .findValuesAsText("quality"))
                .hasSize(5)
                .containsOnly("1.0");
        assertThat(provider.requests)
                .extracting(request -> request.getUrl().encodedPath())
                .containsOnly(path);

        provider.requests.clear();
        provider.reasoning = 50_000;
        Run cut = measure(note(), questions(), base, "--model", model);
        assertThat(cut.exit()).isEqualTo(1);
        assertThat(cut.err()).contains("2 of 2 replies were cut off", "--max-output");
        assertThat(Json.parse("out", cut.out()).findValues("score")).hasSize(2).allMatch(JsonNode::isNull);
        assertThat(provider.requests).as("no more is paid for").hasSize(2);
    }

    @Test
    void repliesUnderTheWholeTextBecomeEvidence() throws IOException {
        String sentence = UserFiles.text(Samples.HANDBOOK)
                .lines()
                .filter(line -> line.length() > 200)
                .findFirst()
                .orElseThrow();
        provider.answer = prompt -> sentence;
        Path questions = write(
                "asked.jsonl",
                "{\"question\":\"Why?\"}\n{\"question\":\"And then?\",\"history\":[{\"role\":\"user\",\"content\":\"Why?\"},{\"role\":\"assistant\",\"content\":\"So.\"}]}\n");
        assertThat(Run.capc("analyze", Samples.HANDBOOK, "--questions", questions, "--json")
                        .json()
                        .path("qualityBasis")
                        .asText())
                .isEqualTo("probes");
        measure(Samples.HANDBOOK, questions, "", "--save-replies", note())
                .assertRefused("note.md", "other than questions");
        assertThat(measure(Samples.HANDBOOK, questions, "", "--save-replies", folder.resolve("replies.jsonl"))
                        .json()
                        .path("replies")
                        .asInt())
                .isEqualTo(2);
        assertThat(provider.requests).hasSize(2);
        assertThat(sent(1).at("/system/0/text").asText()).isEqualTo(UserFiles.text(Samples.HANDBOOK));
        assertThat(sent(1).path("messages").findValuesAsText("content")).containsExactly("Why?", "So.", "And then?");
        JsonNode analysis = Run.capc(
                        "analyze", Samples.HANDBOOK, "--questions", folder.resolve("replies.jsonl"), "--json")
                .json();
        assertThat(analysis.path("qualityBasis").asText()).isEqualTo("replies");
        assertThat(analysis.path("repliesPlaced").asDouble()).isEqualTo(1);
    }

    @Test
    void oneCutOffReplyIsLeftOutOfTheScore() throws IOException {
        provider.answer = prompt -> "At nine.";
        provider.amend = reply -> reply.put("stop_reason", provider.requests.size() == 1 ? "max_tokens" : "end_turn");
        JsonNode vanilla = measure(note(), questions(), "").json().at("/results/0");
        assertThat(vanilla.path("quality").asDouble()).isEqualTo(1);
        assertThat(vanilla.path("unscored").asInt()).isOne();
    }

    @Test
    void aWholeBodyIsSentWithItsModelToolsAndSettings() throws IOException {
        ObjectNode body = Json.object()
                .put("model", "gpt-4o-2024-11-20")
                .put("temperature", 0.2)
                .put("stream", true);
        body.putArray("tools")
                .addObject()
                .put("type", "function")
                .putObject("function")
                .put("name", "open_gate");
        body.putArray("messages").addObject().put("role", "system").put("content", Files.readString(Samples.HANDBOOK));
        measure(write("request.json", body.toString()), questions(), "").json();
        assertThat(provider.requests).hasSize(10);
        for (int i = 0; i < 10; i++) {
            assertThat(sent(i).path("model").asText()).isEqualTo("gpt-4o-2024-11-20");
            assertThat(sent(i).path("temperature").asDouble()).isEqualTo(0.2);
            assertThat(sent(i).at("/tools/0/function/name").asText()).isEqualTo("open_gate");
            assertThat(sent(i).has("stream")).isFalse();
            assertThat(sent(i).at("/messages/1/content").asText())
                    .endsWith(i % 2 == 0 ? "When does it open?" : "And on Sundays?");
        }
    }

    @Test
    void aBodyWhoseCostNoCapCanHoldIsRefused() throws IOException {
        Path body = write(
                "search.json",
                "{\"model\":\"gpt-5.6-terra\",\"tools\":[{\"type\":\"web_search\"}],\"instructions\":\"Be brief.\",\"input\":[]}");
        measure(body, questions(), "").assertRefused("search.json", "web_search");
        assertThat(provider.requests).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"QUERY_AWARE,4", "CAPC_LOOKUP,8"})
    void theStrategiesThatSearchSendWhatTheExportedKitDoes(Strategy strategy, int firstCall) throws IOException {
        String question = "How do I claim for a damaged parcel?";
        DocumentSetup taught = DocumentSetup.of(
                        DocumentReader.read(Samples.HANDBOOK).source())
                .withPast(new PastQuestions("past", QuestionFile.read(Samples.QUESTIONS)));
        ObjectNode exported = new Kit(
                        (PreparedDocument) PreparedPrompt.of(taught, Samples.SONNET),
                        Scenario.of(Samples.SONNET).withLookupTokens(300),
                        strategy,
                        2,
                        RequestFormat.ANTHROPIC)
                .request(question);

        measure(
                        Samples.HANDBOOK,
                        write("q.csv", "question,answer\n" + question + ",photo\nWhy?,so\n"),
                        "",
                        "--lookup-tokens",
                        300,
                        "--learn-from",
                        Samples.QUESTIONS)
                .json();
        // A run differs only in the length of the reply, and in the line of digits that makes it start cold.
        String live = sent(firstCall).toString().replaceFirst("\\d{22}\\\\n", "");
        assertThat(Json.parse("live", live)).isEqualTo(exported.put("max_tokens", 512));
    }
}
