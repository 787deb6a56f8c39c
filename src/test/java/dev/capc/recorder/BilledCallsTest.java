package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.ReplySummary;
import dev.capc.pricing.Usage;
import dev.capc.provider.usage.UsageFields;
import dev.capc.recorder.relay.Target;
import dev.capc.support.io.Json;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.NodeScript;
import dev.capc.testing.RecorderProcess;
import dev.capc.testing.Run;
import dev.capc.testing.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever is billed is logged once, and recording changes nothing for the application. */
class BilledCallsTest extends RecorderFixture {
    @Test
    void usageThatComesOnLaterRequestsIsLoggedOnce() throws Exception {
        String begun =
                "{\"id\":\"resp_7\",\"model\":\"gpt-4.1\",\"background\":true,\"status\":\"queued\",\"usage\":null}";
        String done = begun.replace("null", "{\"input_tokens\":1000,\"output_tokens\":500}");
        record((request, wire) -> wire.json(200, received.size() < 3 ? begun : done));
        post("/v1/responses", "{\"model\":\"gpt-4.1\",\"background\":true,\"input\":\"Think.\"}");
        for (int poll = 0; poll < 3; poll++) {
            connect()
                    .head("GET /v1/responses/resp_7 HTTP/1.1", "Host: 127.0.0.1")
                    .read();
        }
        told();
        assertThat(lines()).hasSize(2);
        assertThat(recorder().recording().total().calls()).isOne();
        JsonNode total = Run.capc("replay", log, "--json").json().path("total");
        assertThat(total.path("calls").asInt()).isOne();
        assertThat(total.path("cost").asDouble()).isCloseTo((1000 * 2 + 500 * 8) / 1e6, within(1e-12));
    }

    @Test
    void llamaCppsTimingsGiveTheUsageOfAStreamThatAskedForNone() throws Exception {
        String stream = """
        data: {"choices":[{"finish_reason":null,"index":0,"delta":{"content":"Paris"}}],"id":"chatcmpl-a","model":"small.gguf","object":"chat.completion.chunk"}

        data: {"choices":[{"finish_reason":"stop","index":0,"delta":{}}],"id":"chatcmpl-a","model":"small.gguf","object":"chat.completion.chunk","timings":{"cache_n":300,"prompt_n":12,"prompt_ms":44.3,"predicted_n":3,"predicted_ms":98.8}}

        data: [DONE]

        """;
        record((request, wire) -> wire.message(
                "HTTP/1.1 200 OK", stream.getBytes(StandardCharsets.UTF_8), "Content-Type: text/event-stream"));
        post(
                "/v1/chat/completions",
                "{\"model\":\"any\",\"stream\":true,\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"}]}");
        assertThat(told()).noneMatch(notice -> notice.contains("estimated"));
        assertThat(UsageFields.read(lines().get(0).at("/response/usage"))).isEqualTo(new Usage(12, 300, 0, 0, 3, 0));
        assertThat(UsageFields.read(ReplySummary.of(stream).response().path("usage")))
                .as("in a capture")
                .isEqualTo(new Usage(12, 300, 0, 0, 3, 0));
    }

    @Test
    void aPictureIsPricedAndSpeechIsNamed() throws Exception {
        record((request, wire) -> wire.json(
                200,
                request.target().contains("images")
                        ? "{\"usage\":{\"input_tokens\":300,\"input_tokens_details\":{\"text_tokens\":100,\"image_tokens\":200},\"output_tokens\":1000}}"
                        : "sound"));
        post(
                "/v1/images/edits",
                "--x\r\nContent-Disposition: form-data; name=\"model\"\r\n\r\ngpt-image-1\r\n--x--\r\n");
        post("/v1/audio/speech", "{\"model\":\"tts-1\",\"input\":\"Hello\"}");
        Run replay = Run.capc("replay", log, "--json");
        assertThat(replay.json().at("/billed/cost").asDouble())
                .isCloseTo((100 * 5 + 200 * 10 + 1000 * 40) / 1e6, within(1e-12));
        assertThat(replay.err()).contains("1 call to audio/speech");
    }

    @Test
    void bedrockIsRecordedWithAnApiKeyAtItsRegionalRate() throws Exception {
        byte[] event = "{\"usage\":{\"inputTokens\":1000,\"outputTokens\":100}}".getBytes(StandardCharsets.UTF_8);
        byte[] stream = ByteBuffer.allocate(event.length + 16)
                .putInt(event.length + 16)
                .putInt(0)
                .putInt(0)
                .put(event)
                .array();
        record((request, wire) ->
                wire.message("HTTP/1.1 200 OK", stream, "Content-Type: application/vnd.amazon.eventstream"));
        post(
                "/model/eu.anthropic.claude-sonnet-4-6/converse-stream",
                "{\"messages\":[{\"role\":\"user\",\"content\":[{\"text\":\"Hi\"}]}]}",
                "Authorization: Bearer ABSKtest12345678");
        assertThat(billed().path("cost").asDouble()).isCloseTo(1.1 * (1000 * 3 + 100 * 15) / 1e6, within(1e-12));
        assertThat(Client.suiting(Target.of("https://bedrock-runtime.eu-west-1.amazonaws.com")))
                .containsExactly(Client.BEDROCK);
    }

    @Test
    @Tag("slow")
    void ourLineForBedrocksSdkReachesTheRecorder() throws Exception {
        record(
                (request, wire) -> wire.json(
                        200,
                        "{\"output\":{\"message\":{\"role\":\"assistant\",\"content\":[]}},\"usage\":{\"inputTokens\":1000,\"outputTokens\":0}}"));
        Files.writeString(folder.resolve("call.mjs"), """
        import { BedrockRuntimeClient, ConverseCommand } from "@aws-sdk/client-bedrock-runtime";
        import { NodeHttpHandler } from "@smithy/node-http-handler";
        Object.assign(process.env, { AWS_BEARER_TOKEN_BEDROCK: "key-of-the-test", AWS_REGION: "us-east-1", AWS_EC2_METADATA_DISABLED: "true" });
        await %s.send(new ConverseCommand({ modelId: "global.anthropic.claude-sonnet-4-6", messages: [] }));
        """.formatted(Client.BEDROCK
                .lines(recorder().setup().target(), recorder().address())
                .get(1)
                .text()));
        NodeScript.run(folder, "call.mjs");
        assertThat(received.get(0).header("Authorization")).isEqualTo("Bearer key-of-the-test");
        assertThat(billed().path("cost").asDouble()).isCloseTo(0.003, within(1e-12));
    }

    @Test
    void aGatewaysSettingsAreNoSecrets() throws Exception {
        record((request, wire) -> wire.json(200, REPLY));
        post(
                ClaudeCalls.PATH,
                ClaudeCalls.request("Ask anthropic about claude-sonnet-4-6 with pk-plainword or Zx81Qp04Lm77Ab."),
                "x-portkey-provider: anthropic",
                "x-auth-model: claude-sonnet-4-6",
                "x-portkey-api-key: pk-plainword",
                "x-auth-session: Zx81Qp04Lm77Ab");
        assertThat(Files.readString(log)).contains("Ask anthropic about claude-sonnet-4-6 with [key] or [key].");
    }

    @Test
    void claudeCodeKeepsDeferringItsTools() {
        assertThat(Client.CLAUDE_CODE.lines(Target.of("https://api.anthropic.com"), "http://127.0.0.1:1"))
                .allSatisfy(line -> assertThat(line.text()).containsPattern("ENABLE_TOOL_SEARCH\\W+true"));
    }

    @Test
    @Tag("slow")
    void aConnectionIsNotUsedPastItsStatedTimeout() throws Exception {
        Map<Wire, Long> answered = new ConcurrentHashMap<>();
        record((request, wire) -> {
            // As a balancer does that has forgotten the connection, and told no one.
            if (System.nanoTime() - answered.getOrDefault(wire, System.nanoTime()) > 1e9) {
                throw new IOException();
            }
            answered.put(wire, System.nanoTime());
            wire.json(200, REPLY, "Keep-Alive: timeout=1, max=100");
        });
        assertThat(post().status()).isEqualTo(200);
        Thread.sleep(1200);
        assertThat(post().status()).isEqualTo(200);
        assertThat(answered).hasSize(2);
    }

    @Test
    @Tag("slow")
    void shortOfMemoryEveryCallIsStillBilled() throws Exception {
        int calls = 10;
        CountDownLatch allArrived = new CountDownLatch(calls);
        String large = ClaudeCalls.request("Lorem ipsum dolor. ".repeat(1_100_000));
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> {
                    allArrived.countDown();
                    await(allArrived);
                    wire.json(200, REPLY);
                });
                RecorderProcess process = new RecorderProcess(provider.url(), log, "-Xmx512m")) {
            ExecutorService callers = Executors.newFixedThreadPool(calls);
            Callable<Integer> call = () -> {
                try (Wire wire = Wire.to(process.port())) {
                    return wire.post(ClaudeCalls.PATH, large).read().status();
                }
            };
            for (Future<Integer> status : callers.invokeAll(Collections.nCopies(calls, call))) {
                assertThat(status.get()).isEqualTo(200);
            }
            callers.shutdown();
            assertThat(process.stop().err()).doesNotContain("OutOfMemory");
        }
        try (Stream<String> lines = Files.lines(log)) {
            assertThat(lines.map(line -> Json.parse("log", line)
                            .at("/response/usage/cache_creation_input_tokens")
                            .asInt()))
                    .hasSize(calls)
                    .containsOnly(2000);
        }
    }
}
