package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.recorder.log.Kept;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.replay.diagnose.Miss;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.support.io.Json;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.Run;
import dev.capc.testing.SharedData;
import dev.capc.testing.Wire;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatchingTest extends RecorderFixture {
    private static final String CHAT =
            "{\"model\":\"gpt-4o\",\"stream\":true,\"messages\":[{\"role\":\"user\",\"content\":\"Say hello\"}]}";

    private static String cause(WatchedCall call) {
        Miss miss = call.miss();
        return miss == null ? "" : miss.fault().cause().key();
    }

    @Test
    void aClockIsFoundOnTheSecondCallAsAReplayFindsIt() throws Exception {
        record((request, wire) -> wire.json(200, REPLY));
        for (int second = 0; second < 3; second++) {
            post(ClaudeCalls.PATH, ClaudeCalls.withClock(second));
        }

        List<String> causes = List.of(cause(nextCall()), cause(nextCall()), cause(nextCall()));

        assertThat(causes).containsExactly("cold-start", "content-changed", "content-changed");
        assertThat(Run.capc("replay", log, "--each", "--json")
                        .json()
                        .path("calls")
                        .findValuesAsText("cause"))
                .isEqualTo(causes);
        Recording recording = recorder().recording();
        assertThat(recording.total().dollars()).isCloseTo(3 * ClaudeCalls.dollars(0, 2000), within(1e-12));
        assertThat(recording.avoidableDollars())
                .isCloseTo(2 * (ClaudeCalls.dollars(0, 2000) - ClaudeCalls.dollars(2000, 0)), withinPercentage(2));
    }

    @Test
    void aLongStreamIsNotBlamedForEndingAfterTheCallThatReadIt() throws Exception {
        CountDownLatch overtaken = new CountDownLatch(1);
        record((request, wire) -> {
            if (received.size() > 1) {
                wire.json(200, ClaudeCalls.reply(2000, 0));
            } else {
                wire.beginStream().chunk(ClaudeCalls.opening(0, 2000));
                await(overtaken);
                wire.chunk(ClaudeCalls.closing()).chunk("");
            }
        });
        Wire slow = connect().post(ClaudeCalls.PATH, REQUEST);
        slow.readHead();
        slow.readChunk();
        post();
        assertThat(cause(nextCall())).isEmpty();
        overtaken.countDown();
        assertThat(cause(nextCall())).isEqualTo("cold-start");
    }

    @Test
    void theCurveIsCumulativeAndStaysShort() throws Exception {
        record((request, wire) -> wire.json(200, received.size() == 1 ? REPLY : ClaudeCalls.reply(2000, 0)));
        Wire caller = connect();
        for (int i = 0; i < 601; i++) {
            caller.post(ClaudeCalls.PATH, REQUEST).read();
        }
        recorder().close();

        List<Recording.HitRates> curve = recorder().recording().curve();
        assertThat(curve).hasSizeBetween(100, 240).allSatisfy(at -> {
            assertThat(at.ofCalls()).isCloseTo((at.call() - 1.0) / at.call(), within(1e-12));
            assertThat(at.ofTokens()).isCloseTo(at.ofCalls() * 2000 / 2010, within(1e-12));
        });
        assertThat(curve.get(0).call()).isEqualTo(1);
        assertThat(curve.get(curve.size() - 1).call()).isEqualTo(601);
        assertThat(billed().path("calls").asInt()).isEqualTo(601);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStreamWithoutUsageIsEstimatedAndTheOptionIsNamed(boolean withoutPrompts) throws Exception {
        kept = Kept.of(withoutPrompts, false);
        String word =
                "data: {\"id\":\"c\",\"model\":\"gpt-4o\",\"choices\":[{\"delta\":{\"content\":\" hello\"}}]}\n\n";
        record((request, wire) -> wire.beginStream()
                .chunk(word.repeat(30))
                .chunk("data: [DONE]\n\n")
                .chunk(""));
        post("/v1/chat/completions", CHAT);
        post("/v1/chat/completions", CHAT);

        WatchedCall call = nextCall();
        assertThat(call.estimated()).isTrue();
        // " hello" is one token. OpenAI frames a message with 4, and opens the answer with 3.
        assertThat(call.spend().usage().output()).isEqualTo(30);
        assertThat(call.spend().usage().prompt()).isCloseTo(2 + 4 + 3, within(1.0));
        assertThat(told()).singleElement().asString().contains("stream_options.include_usage");
        assertThat(RecordingSection.headline(recorder().recording())).contains("cost about $");
        assertThat(lines()).allMatch(line -> line.path("estimated").asBoolean());
        assertThat(billed().path("calls").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void usageIsReadHoweverAStreamIsCutUp(String lineEnd) throws Exception {
        byte[] stream = (": waiting\n\n" + ClaudeCalls.opening(0, 2000) + ClaudeCalls.TEXT + ClaudeCalls.closing())
                .replace(",\"usage\"", ",\ndata: \"usage\"")
                .replace("\n", lineEnd)
                .getBytes(StandardCharsets.UTF_8);
        record((request, wire) -> {
            wire.beginStream();
            for (byte each : stream) {
                wire.send(new byte[] {'1', '\r', '\n', each, '\r', '\n'});
            }
            wire.chunk("");
        });
        assertThat(post().body()).isEqualTo(stream);
        assertThat(nextCall().cost()).isCloseTo(ClaudeCalls.dollars(0, 2000), within(1e-12));
    }

    @Test
    void anErrorInsideAStreamKeepsWhatWasBilled() throws Exception {
        record((request, wire) -> wire.beginStream()
                .chunk(ClaudeCalls.opening(0, 2000))
                .chunk(
                        "event: error\ndata: {\"type\":\"error\",\"error\":{\"type\":\"overloaded_error\",\"message\":\"Overloaded\"}}\n\n")
                .chunk(""));
        post();
        assertThat(nextCall().spend().usage().written()).isEqualTo(2000);
        assertThat(lines().get(0).path("error").asText()).isEqualTo("overloaded_error");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"messages\":5}",
                "{\"model\":7,\"messages\":[null,3,{\"content\":{}}]}",
                "{\"messages\":[],\"system\":[[]],\"tools\":\"all\"}",
                "{\"input\":[{\"type\":[]}],\"model\":\"x\"}",
                "{\"contents\":[{\"parts\":7}]}",
                "[]",
                "{}"
            })
    void anOddRequestThatWasAnsweredIsInTheBill(String body) throws Exception {
        record((request, wire) -> wire.json(200, REPLY));
        post(ClaudeCalls.PATH, body);
        assertThat(nextCall().cost()).isCloseTo(ClaudeCalls.dollars(0, 2000), within(1e-12));
        assertThat(billed().path("calls").asInt()).isEqualTo(1);
    }

    @Test
    void recordedSessionsGetTheSameBillAndCausesAsTheirReplay() throws Exception {
        List<JsonNode> calls = new ArrayList<>();
        for (Path session : SharedData.files("recorded-calls/sessions", ".jsonl")) {
            calls.addAll(Json.records("session", Files.readString(session)));
        }
        record((request, wire) ->
                wire.json(200, calls.get(received.size() - 1).path("response").toString()));
        List<String> causes = new ArrayList<>();
        for (JsonNode call : calls) {
            post(
                    call.path("provider").asText().equals("anthropic") ? ClaudeCalls.PATH : "/v1/chat/completions",
                    call.path("request").toString());
            causes.add(cause(nextCall()));
        }

        JsonNode original = Run.capc("replay", SharedData.path("recorded-calls/sessions"), "--json")
                .json()
                .path("billed");
        JsonNode replayed = Run.capc("replay", log, "--each", "--json").json();
        for (String count : List.of("calls", "inputTokens", "cacheReadTokens", "cacheWriteTokens", "outputTokens")) {
            assertThat(replayed.path("billed").path(count)).isEqualTo(original.path(count));
        }
        assertThat(recorder().recording().billed().dollars())
                .isCloseTo(replayed.at("/billed/cost").asDouble(), within(1e-9));
        assertThat(replayed.path("calls")
                        .valueStream()
                        .map(call -> call.path("cause").asText(""))
                        .toList())
                .isEqualTo(causes);
        assertThat(lines().stream().map(line -> line.path("request").toString()))
                .isEqualTo(calls.stream()
                        .map(call -> call.path("request").toString())
                        .toList());
    }

    @Test
    void embeddingsAreCountedByTheirUsageAlone() throws Exception {
        record((request, wire) -> wire.json(
                200, "{\"model\":\"own-embedder\",\"data\":[],\"usage\":{\"prompt_tokens\":8,\"total_tokens\":8}}"));
        post("/v1/embeddings", "{\"model\":\"own-embedder\",\"input\":\"Some text\"}");
        assertThat(nextCall().cost()).isNull();
        assertThat(billed().path("inputTokens").asInt()).isEqualTo(8);
        assertThat(told()).singleElement().asString().contains("own-embedder has no price");
    }
}
