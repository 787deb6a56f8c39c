package dev.capc.log;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.capc.log.read.LogSniffer;
import dev.capc.testing.Run;
import dev.capc.testing.Workbooks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The near relatives of each format are read, and what is not understood is refused. */
class WrappersTest extends Bills {
    private static final String INVOCATION =
            "{'schemaType': 'ModelInvocationLog', 'requestId': 'r1', 'modelId': 'global.anthropic.claude-haiku-4-5', 'input': {'inputTokenCount': 2000}, 'output': {'outputTokenCount': 100}}";

    @Test
    void cloudWatchIsReadInEachOfItsShapes() {
        String cell = "'" + INVOCATION.replace("'", "''") + "'";
        for (Path log : List.of(
                file("console.json", "[{'@timestamp': '2026-12-01 10:00:00.000', '@message': " + INVOCATION + "}]"),
                file(
                        "cli.json",
                        "{",
                        "'results': [[{'field': '@timestamp', 'value': '2026-12-01 10:00:00.000'}, {'field': '@message', 'value': "
                                + quoted(INVOCATION) + "}]], 'status': 'Complete'}"),
                file("insights.csv", "@timestamp,@message", "2026-12-01 10:00:00.000," + cell),
                file(
                        "picked.csv",
                        "@timestamp,modelId,input.inputTokenCount,output.outputTokenCount",
                        "2026-12-01 10:00:00.000,global.anthropic.claude-haiku-4-5,2000,100"))) {
            assertThat(assertBill(1, 2000 + 100 * 5, log)).as(log.toString()).doesNotContain("Without a time");
            assertThat(LogSniffer.recognises(log)).isTrue();
        }
    }

    @Test
    void theBodiesThatBedrockKeepsBesideItsRecordsAreNoFurtherCalls() {
        file("records.json", INVOCATION);
        file(
                "0a1b2c3d-0000-4000-8000-00000000abcd_input.json",
                "{'anthropic_version': 'v', 'messages': [{'role': 'user', 'content': 'Hi'}]}");
        file(
                "0a1b2c3d-0000-4000-8000-00000000abcd_output.json",
                "{'id': 'm', 'model': 'claude-haiku-4-5', 'usage': {'input_tokens': 2000, 'output_tokens': 100}}");
        assertBill(1, 2500, folder);
    }

    @Test
    void langfuseTellsATierByItsKindsOfUsageAndAFurtherPageByACursor() {
        assertThat(
                        assertBill(
                                1,
                                2 * (1000 + 10 * 5),
                                file(
                                        "page.json",
                                        "{'data': [{'id': 'o', 'model': 'gpt-6.1-terra', 'usageDetails': {'input': 1000, 'output': 10, 'input_priority': 1000, 'output_priority': 10}}], 'meta': {'cursor': 'abc'}}")))
                .contains("more pages");
    }

    @Test
    void batchesOfEveryProviderCostHalf() {
        String gemini =
                "{'modelVersion': 'gemini-4-neon', 'usageMetadata': {'promptTokenCount': 1000, 'candidatesTokenCount': 10}}";
        String claude = "{'model': 'claude-haiku-4-5', 'usage': {'input_tokens': 1000, 'output_tokens': 10}}";
        assertBill(
                1,
                3150 / 2.0,
                file("gemini.jsonl", "{'key': 'a', 'response': " + gemini + "}", "{'key': 'b', 'error': {'code': 3}}"));
        assertBill(
                1,
                3150 / 2.0,
                file(
                        "vertex.jsonl",
                        "{'status': '', 'processed_time': '2026-12-01T10:00:00Z', 'request': {}, 'response': " + gemini
                                + "}"));
        assertBill(
                1,
                1050 / 2.0,
                file("bedrock.jsonl.out", "{'recordId': 'a', 'modelInput': {}, 'modelOutput': " + claude + "}"));
        Run.capc("replay", file("input.jsonl", "{'recordId': 'a', 'modelInput': {}}"))
                .assertRefused("a batch's input");
    }

    @Test
    void codexExecGivesAThreadsTotalOnTheModelThatIsNamed() {
        String turn =
                "{'type': 'turn.completed', 'usage': {'input_tokens': %d, 'cached_input_tokens': %d, 'output_tokens': %d}}";
        Path log = file(
                "exec.jsonl",
                "{'type': 'thread.started', 'thread_id': 't'}",
                turn.formatted(100_000, 50_000, 100),
                turn.formatted(600_000, 500_000, 1000));
        assertBill(0, 100_000 * 2.5 + 500_000 * 0.25 + 1000 * 15, log, "--model", "gpt-5.4");
        assertThat(Run.capc("replay", log).err()).contains("Unpriced");
    }

    @Test
    void pollysChunksAreJoined() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(
                    json("{'model': 'gpt-4.1', 'usage': {'prompt_tokens': 50}}").getBytes(StandardCharsets.UTF_8));
        }
        String chunks = Stream.of(
                        Arrays.copyOf(packed.toByteArray(), 10),
                        Arrays.copyOfRange(packed.toByteArray(), 10, packed.size()))
                .map(Base64.getEncoder()::encodeToString)
                .collect(Collectors.joining("','", "['", "']"));
        assertBill(
                1,
                100,
                har(entry(0, "POST", "https://api.openai.com/v1/chat/completions", "", chunks)
                        .replace("'content': {", "'content': {'encoding': 'base64', ")));
    }

    @Test
    void tracesTellWritesAndTheirLifetimes() {
        String span =
                "{'spanId': 's', 'attributes': {'gen_ai.request.model': 'claude-haiku-4-5', 'gen_ai.usage.input_tokens': 5100, 'gen_ai.usage.output_tokens': 0, 'gen_ai.usage.cache_write_tokens': 5000%s}}";
        assertBill(1, 100 + 5000 * 1.25, file("a.jsonl", span.formatted("")));
        assertBill(
                1,
                100 + 1000 * 1.25 + 4000 * 2,
                file("b.jsonl", span.formatted(", 'anthropic.usage.cache_creation.ephemeral_1h_input_tokens': 4000")));
        assertBill(
                1,
                100 + 5000 * 1.25 + 900 * 0.1 + 20 * 5,
                file(
                        "c.jsonl",
                        "{'id': 'o', 'model': 'claude-haiku-4-5', 'usageDetails': {'input': 5100, 'output': 20, 'cache_creation_input_tokens': 5000, 'cache_read_input_tokens': 900, 'total': 6020}}"));
        assertBill(
                1,
                100 + 5000 * 2.5,
                file(
                        "d.jsonl",
                        "{'startTime': 1796115600, 'model': 'gpt-6.1-terra', 'prompt_tokens': 5100, 'metadata': {'usage_object': {'prompt_tokens_details': {'cache_creation_tokens': 5000, 'cache_creation_token_details': {'ephemeral_12h_input_tokens': 5000}}}}}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'run': 'a', 'model': 'gpt-4.1', 'messages': [{'role': 'assistant', 'content': 'Hi', 'stats': {'prompt_tokens': 900}}]}",
                "{'type': 'step_finish', 'part': {'tokens': {'input': 900, 'output': 5}}}",
                "{'request': {'model': 'gpt-4.1', 'input': 'Hi'}, 'outcome': {'usage': {'input_tokens': 900}}}"
            })
    void usageInAnUnknownPlaceIsRefusedAloneAndNamedInAFolder(String record) {
        Run.capc("replay", file("odd.jsonl", record)).assertRefused("odd.jsonl:1", "not in the bill");
        file("known.jsonl", INVOCATION);
        assertThat(assertBill(1, 2500, folder)).contains("odd.jsonl:1", "not in the bill");
    }

    @Test
    void aSavedChatIsNoRequest() {
        Run.capc("replay", file("chat.jsonl", "{'title': 'Fares', 'messages': [{'role': 'user', 'content': 'Hi'}]}"))
                .assertRefused("no request body");
    }

    @Test
    void packedFilesAreReadOrNamed() throws IOException {
        Files.write(
                folder.resolve("a.jsonl.zst"), Zstd.compress(json(INVOCATION).getBytes(StandardCharsets.UTF_8)));
        Path zip = Workbooks.zip(
                folder.resolve("b.zip"),
                Map.of(
                        "day/b.jsonl",
                        json(INVOCATION.replace("r1", "r2")),
                        "c.json",
                        json(INVOCATION.replace("r1", "r3")),
                        "__MACOSX/._b.jsonl",
                        "\0\5",
                        "read me.txt",
                        "Hello"));
        file("d.jsonl.xz", "");
        assertThat(assertBill(3, 3 * 2500, folder))
                .contains("Left out", "d.jsonl.xz")
                .doesNotContain("MACOSX");
        assertBill(2, 2 * 2500, zip);
        assertThat(LogSniffer.recognises(zip)).isTrue();
        Run.capc("replay", file("bad.zip", "PK")).assertRefused("bad.zip", "not a valid zip");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aCodexLogGivesTheSameBillWhereverItIsSplit(int at) {
        String count =
                "{'timestamp': '2026-12-01T10:00:0%dZ', 'type': 'event_msg', 'payload': {'type': 'token_count', 'info': {'total_token_usage': {'input_tokens': %d, 'output_tokens': 0}}}}";
        String model = "{'timestamp': '2026-12-01T10:00:0%dZ', 'type': 'turn_context', 'payload': {'model': '%s'}}";
        List<String> lines = List.of(
                "{'timestamp': '2026-12-01T10:00:00Z', 'type': 'session_meta', 'payload': {'id': 's'}}",
                model.formatted(1, "gpt-4.1"),
                count.formatted(2, 1000),
                count.formatted(3, 1000),
                model.formatted(4, "gpt-5.5"),
                count.formatted(5, 4000));
        file("s.2.jsonl", lines.subList(0, at).toArray(String[]::new));
        file("s.1.jsonl", lines.subList(at, lines.size()).toArray(String[]::new));
        assertBill(2, 1000 * 2 + 3000 * 5, folder);
    }

    @Test
    void recordsWithoutIdsThatRepeatAreCountedAndSaid() {
        String line = "{'timestamp': '2026-12-01T10:00:00Z', 'model': 'gpt-4.1', 'usage': {'prompt_tokens': 50}}";
        assertThat(assertBill(2, 200, file("a.jsonl", line, line))).contains("exactly the same", "a.jsonl:2");
        assertThat(assertBill(2, 200, file("b.jsonl", line, line.replace(":00Z", ":01Z"))))
                .doesNotContain("exactly the same");
    }
}
