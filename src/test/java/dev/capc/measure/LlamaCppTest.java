package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server like llama.cpp's (b9222) with one slot: it keeps only its last prompt, and reads back any beginning of that. */
class LlamaCppTest {
    private final MockWebServer server = new MockWebServer();
    private final List<Integer> reads = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        server.setDispatcher(new Dispatcher() {
            private String held = "";

            @Override
            public MockResponse dispatch(RecordedRequest request) {
                String prompt = Json.parse("request", FakeProvider.body(request))
                        .path("messages")
                        .valueStream()
                        .map(message -> message.path("content"))
                        .map(content -> content.isTextual()
                                ? content.asText()
                                : content.at("/0/text").asText())
                        .collect(Collectors.joining("\n"));
                int differs = Arrays.mismatch(held.toCharArray(), prompt.toCharArray());
                int read = (differs < 0 ? prompt.length() : differs) / 4;
                held = prompt;
                reads.add(read);
                return FakeProvider.json(200, """
                    {"choices":[{"finish_reason":"stop","index":0,"message":{"role":"assistant","content":"OK"}}],"model":"small.gguf","object":"chat.completion",
                     "usage":{"completion_tokens":2,"prompt_tokens":%d,"prompt_tokens_details":{"cached_tokens":%d}}}""".formatted(prompt.length() / 4, read))
                        .build();
            }
        });
        server.start(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private JsonNode probe(Object... options) {
        return Run.capc(Stream.concat(
                                Stream.of(
                                        "probe",
                                        "--base-url",
                                        "http://127.0.0.1:" + server.getPort() + "/v1",
                                        "--model",
                                        "gpt-4o-mini",
                                        "--sizes",
                                        512,
                                        "--calls",
                                        2,
                                        "--log",
                                        folder.resolve("probe.jsonl"),
                                        "--yes",
                                        "--json"),
                                Stream.of(options))
                        .toArray())
                .json();
    }

    @Test
    void oneEditCheckDoesNotSpoilTheNext() {
        assertThat(probe("--trials", 1)
                        .path("checks")
                        .valueStream()
                        .mapToDouble(check -> check.path("readShare").asDouble())
                        .toArray())
                .as("a new question; edits at the start, middle and end; a space before and after")
                .containsExactly(new double[] {1, 0, 0.5, 1, 0, 1}, within(0.05));
    }

    @Test
    void aModelTooSmallToJudgeIsNamedAndRanksNothing() throws IOException {
        Path questions = Files.writeString(folder.resolve("questions.jsonl"), "{\"question\":\"When is payday?\"}\n");
        assertThat(Run.capc(
                                "measure",
                                Samples.HANDBOOK,
                                "--questions",
                                questions,
                                "--ratios",
                                2,
                                "--judge-rate",
                                6000,
                                "--base-url",
                                "http://127.0.0.1:" + server.getPort() + "/v1",
                                "--model",
                                "gpt-4o-mini",
                                "--served-as",
                                "small",
                                "--log",
                                folder.resolve("measure.jsonl"),
                                "--yes")
                        .out())
                .contains("cannot be ranked", "The judge was small.")
                .doesNotContain("nothing cheaper");
    }

    @Test
    void aColdCallReadsNothingOfTheTrialBefore() {
        probe("--trials", 3, "--no-checks");
        assertThat(reads).hasSize(9);
        // Two nonces may begin alike by chance.
        assertThat(List.of(reads.get(3), reads.get(6))).allMatch(read -> read <= 1);
    }
}
