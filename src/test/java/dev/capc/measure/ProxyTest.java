package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.CallFailure;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.HttpTransport;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.ProxySettings;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.testing.Samples;
import java.net.Proxy;
import java.util.List;
import java.util.Map;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyTest {
    private final FakeProvider provider = new FakeProvider();
    private final FakeProvider proxy = new FakeProvider();

    @AfterEach
    void stop() {
        provider.close();
        proxy.close();
    }

    private void send(String url, Map<String, String> environment) {
        Model model = Samples.SONNET;
        new HttpTransport(
                        Endpoint.of(model, new Connection(url, "", 30)),
                        ApiKey.of(FakeProvider.KEY, "the test"),
                        environment)
                .send(LiveRequest.of(model, model.defaultLifetime(), List.of(), "Hi", 16), () -> {});
    }

    @ParameterizedTest
    @ValueSource(strings = {"HTTPS_PROXY", "https_proxy", "ALL_PROXY"})
    void aSecureCallAsksTheProxyForATunnelAndShowsItNoKey(String variable) {
        proxy.script(1, new MockResponse.Builder().code(403));
        String secure = provider.url().replace("http:", "https:");
        assertThatThrownBy(() -> send(secure, Map.of(variable, proxy.url().replace("//", "//ann:p%40ss@"))))
                .isInstanceOf(CallFailure.class)
                .hasMessageContaining("403")
                .hasMessageNotContaining("ann:");
        RecordedRequest asked = proxy.requests.get(0);
        assertThat(asked.getRequestLine())
                .startsWith("CONNECT " + provider.url().replace("http://", ""));
        assertThat(asked.getHeaders().get("Proxy-Authorization")).isEqualTo("Basic YW5uOnBAc3M=");
        assertThat(asked.getHeaders().names()).doesNotContain("x-api-key");
        assertThat(provider.requests).isEmpty();
    }

    @Test
    void aPlainCallToThisComputerNeverLeavesIt() {
        send(provider.url(), Map.of("HTTP_PROXY", proxy.url(), "HTTPS_PROXY", proxy.url()));
        assertThat(provider.requests).hasSize(1);
        assertThat(proxy.requests).isEmpty();
    }

    /** Only the client's settings are read: nothing is sent. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "*|api.corp.example|DIRECT", "other.example, corp.example|api.corp.example|DIRECT",
                        ".corp.example|api.corp.example|DIRECT", "*.CORP.example|api.corp.example|DIRECT",
                "corp.example:443|api.corp.example|DIRECT", "corp.example:8443|api.corp.example|HTTP",
                        "orp.example|api.corp.example|HTTP", "''|api.corp.example|HTTP",
                "192.0.2.0/25|192.0.2.7|DIRECT", "192.0.2.0/25|192.0.2.200|HTTP", "::1|[::1]|DIRECT"
            })
    void noProxyExemptsNamesAndRanges(String list, String host, Proxy.Type route) {
        assertThat(ProxySettings.apply(
                                new OkHttpClient(),
                                HttpUrl.get("https://" + host),
                                Map.of("HTTPS_PROXY", proxy.url(), "NO_PROXY", list))
                        .proxy())
                .extracting(Proxy::type)
                .isEqualTo(route);
    }

    @Test
    void aProxyThatIsNoAddressIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() ->
                        send(provider.url().replace("http:", "https:"), Map.of("HTTPS_PROXY", "http://ann:secret@:::")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("HTTPS_PROXY")
                .hasMessageNotContaining("secret");
    }
}
