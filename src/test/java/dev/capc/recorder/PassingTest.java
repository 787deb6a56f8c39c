package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.github.luben.zstd.ZstdOutputStream;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassingTest extends RecorderFixture {
    @Test
    void bodiesStatusAndHeadersPassAsTheyAre() throws Exception {
        String odd =
                "{ \"model\" :\"claude-sonnet-4-6\",\r\n\t\"temperature\":1.50, \"messages\":[{\"role\":\"user\",\"content\":\"\\u00e9 é\"}] } ";
        String[] sent = {
            "content-type: application/json; charset=utf-8",
            "X-Api-Key: secret-value",
            "anthropic-beta: a",
            "anthropic-beta: b",
            "X-Name: caf\u00c3\u00a9"
        };
        String[] answered = {
            "Set-Cookie: a=1", "Set-Cookie: b=2", "Date: Mon, 02 Mar 2026 10:00:00 GMT", "X-Name: caf\u00c3\u00a9"
        };
        LoopbackProvider provider = record((request, wire) -> wire.json(201, REPLY + "\n", answered));

        HttpMessage reply = post("/v1/messages?beta=true&x=a%2Fb+c", odd, sent);

        HttpMessage request = received.get(0);
        assertThat(request.target()).isEqualTo("/v1/messages?beta=true&x=a%2Fb+c");
        assertThat(request.text()).isEqualTo(odd);
        assertThat(request.header("Host")).isEqualTo("127.0.0.1:" + provider.port());
        assertThat(ownHeaders(request)).isEqualTo(ownHeaders(new HttpMessage("", List.of(sent), new byte[0])));
        assertThat(reply.status()).isEqualTo(201);
        assertThat(reply.text()).isEqualTo(REPLY + "\n");
        assertThat(reply.headers()).contains(answered).hasSize(answered.length + 2);
    }

    private static List<String> ownHeaders(HttpMessage message) {
        return message.headers().stream()
                .filter(line -> !line.matches("(Host|Connection|Content-Length):.*"))
                .map(line -> line.substring(0, line.indexOf(':')).toLowerCase(Locale.ROOT)
                        + line.substring(line.indexOf(':')))
                .toList();
    }

    @Test
    void eachChunkArrivesBeforeTheNextIsSent() throws Exception {
        List<String> chunks = List.of(ClaudeCalls.opening(2000, 0), ClaudeCalls.TEXT, ClaudeCalls.closing());
        Semaphore seen = new Semaphore(0);
        record((request, wire) -> {
            wire.beginStream();
            for (String chunk : chunks) {
                assertThat(seen.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
                wire.chunk(chunk);
            }
            wire.awaitHangUp();
        });
        Wire caller = connect().post(ClaudeCalls.PATH, REQUEST);
        assertThat(caller.readHead().status()).isEqualTo(200);
        for (String chunk : chunks) {
            seen.release();
            assertThat(new String(caller.readChunk(), StandardCharsets.UTF_8)).isEqualTo(chunk);
        }
        // It is in the log by the time its last event is seen, and a client may hang up there.
        assertThat(billed().path("cost").asDouble()).isCloseTo(ClaudeCalls.dollars(2000, 0), within(1e-12));
        caller.close();
        recorder().close();
        assertThat(lines()).singleElement().matches(line -> !line.has("incomplete"));
    }

    @ParameterizedTest
    @CsvSource({"gzip,false", "gzip,true", "deflate,false", "raw,true", "br,false", "zstd,false", "zstd,true"})
    void packedRepliesPassPackedAndAreRead(String packing, boolean stream) throws Exception {
        byte[] packed = pack(packing, stream ? ClaudeCalls.opening(0, 2000) + ClaudeCalls.closing() : REPLY);
        String header = "Content-Encoding: " + packing.replace("raw", "deflate");
        record((request, wire) -> wire.message(
                "HTTP/1.1 200 OK",
                packed,
                header,
                "Content-Type: " + (stream ? "text/event-stream" : "application/json")));

        HttpMessage reply = post();

        assertThat(reply.body()).isEqualTo(packed);
        assertThat(reply.headers()).contains(header);
        assertThat(billed().path("cost").asDouble()).isCloseTo(ClaudeCalls.dollars(0, 2000), within(1e-12));
    }

    @Test
    void aPackedRequestIsLoggedUnpacked() throws Exception {
        record((request, wire) -> wire.json(200, REPLY));
        byte[] packed = pack("gzip", REQUEST);
        connect()
                .message("POST /v1/messages HTTP/1.1", packed, "Host: localhost", "Content-Encoding: gzip")
                .read();
        assertThat(received.get(0).body()).isEqualTo(packed);
        assertThat(lines().get(0).path("request")).hasToString(REQUEST);
    }

    private static byte[] pack(String packing, String text) throws IOException {
        byte[] plain = text.getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        if (packing.equals("br")) {
            // One stored meta-block and an empty last one, as in RFC 7932, section 9.2.
            int header = ((plain.length - 1) << 4) | (1 << 20);
            packed.writeBytes(new byte[] {(byte) header, (byte) (header >> 8), (byte) (header >> 16)});
            packed.writeBytes(plain);
            packed.write(3);
            return packed.toByteArray();
        }
        try (OutputStream out = switch (packing) {
            case "gzip" -> new GZIPOutputStream(packed);
            case "zstd" -> new ZstdOutputStream(packed);
            default -> new DeflaterOutputStream(packed, new Deflater(6, packing.equals("raw")));
        }) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 307, 400, 401, 407, 408, 421, 429, 500, 503, 529})
    void errorsAndRedirectsPassOnceAndCostNothing(int status) throws Exception {
        String error = "{\"type\":\"error\",\"error\":{\"type\":\"rate_limit_error\",\"message\":\"Slow down\"}}";
        LoopbackProvider provider =
                record((request, wire) -> wire.json(status, error, "Retry-After: 0", "Location: /v1/elsewhere"));

        for (HttpMessage reply : List.of(
                post(),
                connect().head("GET /v1/models HTTP/1.1", "Host: localhost").read())) {
            assertThat(reply.status()).isEqualTo(status);
            assertThat(reply.text()).isEqualTo(error);
            assertThat(reply.headers()).contains("Retry-After: 0", "Location: /v1/elsewhere");
        }
        assertThat(provider.requests()).isEqualTo(2);
        WatchedCall call = nextCall();
        assertThat(call.trouble()).isEqualTo("failed: " + status + " rate_limit_error");
        assertThat(call.cost()).isNull();
        assertThat(lines()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCallerThatHangsUpOnASilentProviderClosesIt(boolean answering) throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        CountDownLatch closed = new CountDownLatch(1);
        record((request, wire) -> {
            if (answering) {
                wire.beginStream().chunk(ClaudeCalls.opening(0, 2000));
            }
            asked.countDown();
            wire.awaitHangUp();
            closed.countDown();
        });
        try (Wire caller = connect().post(ClaudeCalls.PATH, REQUEST)) {
            await(asked);
            if (answering) {
                caller.readHead();
                caller.readChunk();
            }
        }
        await(closed);
        WatchedCall call = nextCall();
        assertThat(call.trouble()).isEqualTo("incomplete: the application hung up");
        assertThat(call.estimated()).isEqualTo(!answering);
        assertThat(lines().get(0).path("incomplete").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"before", "stream", "length"})
    void aProviderThatHangsUpIsSeenToByTheCaller(String when) throws Exception {
        LoopbackProvider provider = record((request, wire) -> {
            switch (when) {
                case "stream" -> wire.beginStream().chunk(ClaudeCalls.opening(0, 2000));
                case "length" ->
                    wire.head("HTTP/1.1 200 OK", "Content-Length: 900").send(new byte[] {'{'});
                default -> {}
            }
            wire.close();
        });
        assertThatThrownBy(this::post).isInstanceOf(EOFException.class);
        assertThat(nextCall().trouble()).isEqualTo("incomplete: the provider hung up");
        assertThat(provider.requests()).isEqualTo(1);
    }

    @Test
    void aCallerThatHangsUpInAnUploadLeavesNothingOpen() throws Exception {
        LoopbackProvider provider = record((request, wire) -> wire.json(200, REPLY));
        for (String path : List.of("/v1/files", ClaudeCalls.PATH)) {
            connect()
                    .head("POST " + path + " HTTP/1.1", "Host: localhost", "Content-Length: 99999")
                    .send(new byte[50_000])
                    .close();
        }
        assertThat(post().status()).isEqualTo(200);
        recorder().close();
        assertThat(provider.requests()).isEqualTo(1);
        assertThat(lines()).hasSize(1);
    }

    @Test
    void aConnectionThatTheProviderClosedInSilenceIsNotUsedAgain() throws Exception {
        Semaphore closed = new Semaphore(0);
        LoopbackProvider provider = record((request, wire) -> {
            wire.json(200, REPLY).close();
            closed.release();
        });
        for (int i = 0; i < 5; i++) {
            assertThat(post().text()).isEqualTo(REPLY);
            assertThat(closed.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
        }
        assertThat(provider.requests()).isEqualTo(5);
    }

    @Test
    void anOpenConnectionIsUsedAgain() throws Exception {
        Set<Wire> used = ConcurrentHashMap.newKeySet();
        record((request, wire) -> {
            used.add(wire);
            wire.json(200, REPLY);
        });
        Wire caller = connect();
        for (int i = 0; i < 5; i++) {
            caller.post(ClaudeCalls.PATH, REQUEST).read();
        }
        assertThat(used).hasSize(1);
    }

    @Test
    void anOldServerThatEndsItsReplyByClosingIsUnderstood() throws Exception {
        record((request, wire) -> wire.head("HTTP/1.0 200 OK")
                .send(REPLY.getBytes(StandardCharsets.UTF_8))
                .close());
        assertThat(List.of(post().text(), post().text())).containsOnly(REPLY);
        assertThat(billed().path("calls").asInt()).isEqualTo(2);
    }

    @Test
    void otherRequestsPassUnlogged() throws Exception {
        record((request, wire) -> {
            switch (request.startLine().substring(0, 4)) {
                case "HEAD" -> wire.head("HTTP/1.1 200 OK", "Content-Length: 12");
                case "DELE" -> wire.head("HTTP/1.1 204 No Content");
                default -> wire.json(200, "{\"input_tokens\":7}");
            }
        });
        Wire caller = connect();
        assertThat(caller.head("HEAD / HTTP/1.1", "Host: localhost").readHead().header("Content-Length"))
                .isEqualTo("12");
        assertThat(caller.head("DELETE /v1/files/a%2Fb HTTP/1.1", "Host: localhost")
                        .read()
                        .status())
                .isEqualTo(204);
        assertThat(caller.post("/v1/messages/count_tokens", REQUEST).read().text())
                .isEqualTo("{\"input_tokens\":7}");
        caller.head("POST /v1/files HTTP/1.1", "Host: localhost", "Transfer-Encoding: chunked")
                .chunk("ab")
                .chunk("cd")
                .chunk("")
                .read();
        assertThat(received.get(1).target()).isEqualTo("/v1/files/a%2Fb");
        assertThat(received.get(3).text()).isEqualTo("abcd");
        assertThat(lines()).isEmpty();
    }

    @Test
    void aChunkedRequestThatAsksToContinueIsRecorded() throws Exception {
        record((request, wire) -> wire.json(200, REPLY));
        Wire caller = connect()
                .head(
                        "POST /v1/messages HTTP/1.1",
                        "Host: localhost",
                        "Transfer-Encoding: chunked",
                        "Expect: 100-continue");
        assertThat(caller.readHead().status()).isEqualTo(100);
        assertThat(caller.chunk(REQUEST.substring(0, 9))
                        .chunk(REQUEST.substring(9))
                        .chunk("")
                        .read()
                        .text())
                .isEqualTo(REPLY);
        assertThat(lines().get(0).path("request")).hasToString(REQUEST);
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/,/v1/messages,/v1/messages",
        "/v1,/messages,/v1/messages",
        "/anthropic,/v1/messages,/anthropic/v1/messages",
        "/v1,/v1beta/x,/v1/v1beta/x"
    })
    void theTargetsPathIsGivenOnce(String base, String asked, String reached) throws Exception {
        record(provider((request, wire) -> wire.json(200, REPLY)).url() + base, Map.of());
        post(asked, REQUEST);
        assertThat(received.get(0).target()).isEqualTo(reached);
    }

    @Test
    void stoppingLogsWhatIsUnderWayAsIncomplete() throws Exception {
        record((request, wire) ->
                wire.beginStream().chunk(ClaudeCalls.opening(0, 2000)).awaitHangUp());
        Wire caller = connect().post(ClaudeCalls.PATH, REQUEST);
        caller.readHead();
        caller.readChunk();
        recorder().close();
        assertThatThrownBy(caller::readChunk).isInstanceOf(IOException.class);
        assertThat(nextCall().trouble()).isEqualTo("incomplete: the recorder was stopped");
        assertThat(RecordingSection.warnings(recorder().recording()))
                .singleElement()
                .asString()
                .contains("may have billed more");
        assertThat(billed().path("cacheWriteTokens").asInt()).isEqualTo(2000);
    }
}
