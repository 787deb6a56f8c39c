package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.RecorderProcess;
import dev.capc.testing.Run;
import dev.capc.testing.Wire;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RecordCommandTest {
    private static final String REPLY = ClaudeCalls.reply(0, 2000);

    @TempDir
    Path folder;

    private Path log() {
        return folder.resolve("calls.jsonl");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aKillLosesNoCallAndTheNextRunAppendsAndSumsUp() throws Exception {
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> wire.json(200, REPLY))) {
            try (RecorderProcess first = new RecorderProcess(provider.url(), log());
                    Wire caller = Wire.to(first.port())) {
                for (int i = 0; i < 20; i++) {
                    caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(i)).read();
                }
            }
            assertThat(Files.readAllLines(log())).hasSize(20);

            try (RecorderProcess second = new RecorderProcess(provider.url(), log());
                    Wire caller = Wire.to(second.port())) {
                for (int i = 20; i < 22; i++) {
                    caller.post(ClaudeCalls.PATH + "?key=key-of-the-test", ClaudeCalls.withClock(i))
                            .read();
                }
                Run run = second.stop();

                assertThat(run.exit()).isZero();
                assertThat(run.err())
                        .contains("export OPENAI_BASE_URL=http://127.0.0.1:" + second.port() + "/v1", " claude\n");
                List<String> lines = run.out().lines().toList();
                assertThat(lines.get(0))
                        .contains(
                                "claude-sonnet-4-6",
                                "in 2,010  read 0  written 2,000  out 50",
                                "$0.00828",
                                "cold-start");
                assertThat(lines.get(1)).contains("content-changed: clock or id in the prompt, in system[0]");
                assertThat(run.out()).contains("2 calls cost $0.0166", "Move the changing value");
                assertThat(run.out() + run.err()).doesNotContain("key-of-the-test");
            }
        }
        assertThat(Run.capc("replay", log(), "--json").json().at("/billed/cost").asDouble())
                .isCloseTo(22 * ClaudeCalls.dollars(0, 2000), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTP/2", "HTTP/1.1"})
    void aProviderOverTlsIsRecordedOnOneConnection(String version) throws Exception {
        Path store = folder.resolve("provider.p12");
        String password = "of-the-test";
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=provider",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        password)
                .start();
        assertThat(keytool.waitFor(1, TimeUnit.MINUTES)).isTrue();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password.toCharArray()), password.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        String stream = ClaudeCalls.opening(2000, 0) + ClaudeCalls.closing();

        try (MockWebServer provider = new MockWebServer()) {
            provider.useHttps(tls.getSocketFactory());
            provider.setProtocolNegotiationEnabled(version.equals("HTTP/2"));
            provider.enqueue(new MockResponse.Builder().body(REPLY).build());
            provider.enqueue(new MockResponse.Builder()
                    .body(stream)
                    .addHeader("Content-Type", "text/event-stream")
                    .build());
            provider.start(InetAddress.getByName("127.0.0.1"), 0);
            try (RecorderProcess recorder = new RecorderProcess(
                            "https://127.0.0.1:" + provider.getPort(),
                            log(),
                            "-Djavax.net.ssl.trustStore=" + store,
                            "-Djavax.net.ssl.trustStorePassword=" + password);
                    Wire caller = Wire.to(recorder.port())) {
                assertThat(caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(0))
                                .read()
                                .text())
                        .isEqualTo(REPLY);
                assertThat(caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(0))
                                .read()
                                .text())
                        .isEqualTo(stream);
            }
            assertThat(provider.takeRequest().getVersion()).isEqualTo(version);
            assertThat(provider.takeRequest().getExchangeIndex()).isEqualTo(1);
        }
        assertThat(Run.capc("replay", log(), "--json")
                        .json()
                        .at("/billed/cacheReadTokens")
                        .asInt())
                .isEqualTo(2000);
    }

    @Test
    void whatCannotBeRecordedIsRefusedBeforeAnythingIsWritten() throws Exception {
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> wire.close());
                LoopbackProvider squatter = new LoopbackProvider((request, wire) -> wire.close())) {
            String url = provider.url();
            record(url, squatter.port(), log()).assertRefused("port " + squatter.port() + " is already in use");
            record(url, provider.port(), log()).assertRefused("would call itself");
            record(url, 70_000, log()).assertRefused("the port must be from 0 to 65535");
            record(url, 0, folder).assertRefused("is a folder");
            record("not an address", 0, log()).assertRefused("must be a URL");
            for (String withKey : List.of(url + "?key=key-of-the-test", url.replace("//", "//user:key-of-the-test@"))) {
                Run run = record(withKey, 0, log());
                run.assertRefused("no user name, password or query");
                assertThat(run.err()).doesNotContain("key-of-the-test");
            }
        }
        assertThat(log()).doesNotExist();
    }

    private static Run record(String to, int port, Path log) {
        return Run.capc("record", "--to", to, "--port", port, "--log", log);
    }
}
