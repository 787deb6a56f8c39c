package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.capc.recorder.log.Kept;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.support.Limits;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest extends RecorderFixture {
    private static final String KEY = "test-key/0123456789";

    private LoopbackProvider recordPlainly() throws IOException {
        return record((request, wire) -> wire.json(200, REPLY));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: shop.example",
                "Host: localhost.example:80",
                "Host: 127.0.0.1.example",
                "Host: localhost|Origin: https://shop.example",
                "Host: localhost|Origin: null",
                "Host: localhost|Origin: http://localhost:3000",
                "Host: localhost|Sec-Fetch-Site: cross-site"
            })
    void aForeignHostOrABrowserIsRefused(String headers) throws Exception {
        LoopbackProvider provider = recordPlainly();
        HttpMessage reply = connect()
                .message("POST /v1/messages HTTP/1.1", REQUEST.getBytes(StandardCharsets.UTF_8), headers.split("\\|"))
                .read();
        assertThat(reply.status()).isEqualTo(403);
        assertThat(provider.requests()).isZero();
        assertThat(told()).singleElement().asString().contains("was refused");
    }

    @Test
    void noRequestReachesAnotherAddress() throws Exception {
        LoopbackProvider other = provider((request, wire) -> wire.json(200, "{}"));
        record(
                provider((request, wire) -> wire.json(307, "{}", "Location: " + other.url()))
                                .url() + "/api",
                Map.of());
        String host = "127.0.0.1:" + other.port();

        assertThat(connect()
                        .head("GET " + other.url() + "/x HTTP/1.1", "Host: " + host)
                        .read()
                        .status())
                .isEqualTo(307);
        assertThat(connect()
                        .head("GET //" + host + "/x HTTP/1.1", "Host: localhost")
                        .read()
                        .status())
                .isEqualTo(307);
        assertThat(connect()
                        .head("CONNECT " + host + " HTTP/1.1", "Host: " + host)
                        .readHead()
                        .status())
                .isEqualTo(405);
        assertThat(connect()
                        .head("GET /api/../x HTTP/1.1", "Host: localhost")
                        .read()
                        .status())
                .isEqualTo(400);
        assertThat(other.requests()).isZero();
    }

    @Test
    void anHttpsTargetIsReachedThroughTheProxy() throws Exception {
        LoopbackProvider proxy =
                provider((request, wire) -> wire.json(403, "{}").close());
        try (ServerSocket target = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String host = "127.0.0.1:" + target.getLocalPort();
            record("https://" + host, Map.of("HTTPS_PROXY", proxy.url()));
            HttpMessage reply = post("/v1/messages?key=" + KEY, REQUEST, "x-api-key: " + KEY);

            assertThat(received).singleElement().satisfies(seen -> {
                assertThat(seen.startLine()).isEqualTo("CONNECT " + host + " HTTP/1.1");
                assertThat(seen.headers().toString()).doesNotContain(KEY);
            });
            assertThat(reply.status()).isEqualTo(502);
            assertThat(reply.text()).contains("cannot be reached").doesNotContain(KEY);
            assertThat(nextCall().trouble()).isEqualTo("failed: the provider could not be reached");
            assertThat(told() + Files.readString(log)).doesNotContain(KEY);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x-api-key: %s",
                "Authorization: Bearer %s",
                "x-goog-api-key: %s",
                "api-key: %s",
                "Cookie: a=1; session=%s",
                "?key=%s"
            })
    void aKeyIsPassedOnButNeverKeptEvenWhenItIsRepeated(String carrier) throws Exception {
        record((request, wire) -> {
            if (received.size() == 1) {
                wire.json(
                        401,
                        "{\"error\":{\"type\":\"" + KEY + "\",\"message\":\"Wrong key " + KEY + "\"}}",
                        "Set-Cookie: s=" + KEY);
            } else {
                wire.json(200, REPLY.replace("msg_1", KEY));
            }
        });
        boolean inQuery = carrier.startsWith("?");
        for (int i = 0; i < 2; i++) {
            post(
                    ClaudeCalls.PATH + (inQuery ? carrier.formatted(KEY) : ""),
                    ClaudeCalls.request("My key is " + KEY.replace("/", "\\/")),
                    inQuery ? "X-None: 1" : carrier.formatted(KEY));
        }
        assertThat(received.get(0).target() + received.get(0).headers()).contains(KEY);
        assertThat(Files.readString(log) + told() + recorder().recording())
                .contains("My key is [key]")
                .doesNotContain("0123456789", "key=");
    }

    @Test
    void aCookieThatLooksLikeTodayLeavesTheTimeAlone() throws Exception {
        recordPlainly();
        Instant before = Instant.now().minusSeconds(1);
        post(ClaudeCalls.PATH, REQUEST, "Cookie: seen=" + before.toString().substring(0, 10));
        assertThat(nextCall().started()).isAfter(before);
    }

    @Test
    void otherKeysInABodyAreMasked() throws Exception {
        recordPlainly();
        String pasted = "sk-" + "a1".repeat(20);
        post(
                ClaudeCalls.PATH,
                ClaudeCalls.request("Use " + pasted + " or /maps?key=0123456789&q=1, at your own risk-free desk-lamp")
                        .replace(
                                "{\"model\"", "{\"mcp_servers\":[{\"authorization_token\":\"0123456789\"}],\"model\""));
        assertThat(Files.readString(log))
                .contains("Use [key] or /maps?key=[key]&q=1, at your own risk-free desk-lamp")
                .doesNotContain("0123456789");
    }

    @Test
    void aRequestThatCannotBeReadIsNotQuoted() throws Exception {
        recordPlainly();
        HttpMessage reply = connect()
                .head("GET /v1/%zz?key=" + KEY + " HTTP/1.1", "Host: localhost", "Content-Length: many")
                .read();
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.text()).contains("capc record").doesNotContain(KEY);
    }

    @Test
    void usageOnlyKeepsTheBillAndNoText() throws Exception {
        kept = Kept.USAGE_ONLY;
        record((request, wire) -> wire.json(
                received.size() == 1 ? 200 : 400,
                received.size() == 1 ? REPLY : "{\"error\":{\"message\":\"No parcel\"}}"));
        post();
        post();
        assertThat(Files.readString(log) + told() + recorder().recording()).doesNotContain("parcel", "Rule", "Grüße");
        assertThat(recorder().recording().avoidableDollars()).isNull();
        assertThat(RecordingSection.headline(recorder().recording()))
                .endsWith("1 more failed. Without prompts, most faults cannot be seen.");
        assertThat(billed().path("cost").asDouble()).isCloseTo(ClaudeCalls.dollars(0, 2000), within(1e-12));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theLogIsItsOwnersAloneWhetherNewOrOld() throws Exception {
        recordPlainly();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log)))
                .isEqualTo("rw-------");
        Files.setPosixFilePermissions(log, PosixFilePermissions.fromString("rw-r--r--"));
        recordPlainly();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log)))
                .isEqualTo("rw-------");
    }

    @Test
    void aSecondRunAppendsAfterALineThatWasCutShort() throws Exception {
        recordPlainly();
        post();
        recorder().close();
        String first = Files.readString(log);
        Files.writeString(log, first + first.substring(0, 300));
        recordPlainly();
        post();
        assertThat(Files.readString(log)).startsWith(first);
        assertThat(billed().path("calls").asInt()).isEqualTo(2);
    }

    @Test
    void callsPassWhileTheLogCannotBeWrittenAndAreAddedWhenItCan() throws Exception {
        recordPlainly();
        Files.delete(log);
        Files.createDirectory(log);
        assertThat(List.of(post().text(), post().text())).containsOnly(REPLY);
        assertThat(recorder().logProblem()).contains("cannot be written", "calls.jsonl", "lacks 2 calls");

        Files.delete(log);
        post();
        assertThat(lines()).hasSize(3);
        assertThat(recorder().logProblem()).isEmpty();
        assertThat(told()).hasSize(2).first().asString().contains("calls still pass");
    }

    @Test
    void aFileThatIsNoNativeLogIsLeftAlone() throws Exception {
        LoopbackProvider provider = provider((request, wire) -> wire.close());
        for (String content :
                List.of("# Handbook\n", "{\"log\":{\"entries\":[{\"request\":{}}]}}", "{\n \"request\": 1\n}")) {
            Files.writeString(log, content);
            assertThatThrownBy(() -> record(provider.url(), Map.of()))
                    .hasMessageContaining("calls.jsonl: is not a native log");
            assertThat(log).hasContent(content);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBodyPastTheLimitIsRefusedInWords(boolean sent) throws Exception {
        LoopbackProvider provider = recordPlainly();
        Wire caller = connect()
                .head("POST /v1/messages HTTP/1.1", "Host: localhost", "Content-Length: " + 65 * Limits.MEGABYTE);
        for (int i = 0; sent && i < 65; i++) {
            caller.send(new byte[(int) Limits.MEGABYTE]);
        }
        HttpMessage reply = caller.read();
        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.text()).contains("limit of 64 MB");
        assertThat(provider.requests()).isZero();
        assertThat(post().status()).isEqualTo(200);
    }

    @Test
    void bodiesThatCannotBeKeptPassAndLeaveTheLogReadable() throws Exception {
        recordPlainly();
        String deep =
                "{\"messages\":" + "[".repeat(Limits.JSON_NESTING - 1) + "]".repeat(Limits.JSON_NESTING - 1) + "}";
        for (String body : List.of("not JSON\n", "", deep)) {
            assertThat(post(ClaudeCalls.PATH, body).text()).isEqualTo(REPLY);
        }
        assertThat(billed().path("calls").asInt()).isEqualTo(3);
        assertThat(told()).singleElement().asString().contains("by its usage alone");
    }
}
