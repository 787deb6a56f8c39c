package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.PaidCall;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunLog;
import dev.capc.measure.run.RunStopped;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import mockwebserver3.MockResponse;
import mockwebserver3.SocketEffect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallerTest {
    private static final Model MODEL = Samples.SONNET;
    private static final LiveRequest REQUEST = LiveRequest.of(
            MODEL, MODEL.cache().lifetime("5m"), List.of(Block.system("word ".repeat(1600), true)), "Hi", 16);

    private final FakeProvider provider = new FakeProvider();
    private final Pacer.Virtual clock = new Pacer.Virtual();
    private final Instant start = clock.now();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        provider.close();
    }

    private Path log() {
        return folder.resolve("log.jsonl");
    }

    private Caller caller(double cap, double timeout, Progress progress) {
        return new Caller(provider.transport(MODEL, timeout), RunLog.fresh(log(), "plan"), cap, clock, progress);
    }

    private Caller caller() {
        return caller(10, 30, Progress.NONE);
    }

    private static PaidCall call(Caller caller, String step) {
        return caller.call(step, Duration.ZERO, () -> REQUEST);
    }

    private static Receipt receipt(Caller caller) {
        return caller.receipt(Scenario.of(MODEL), "");
    }

    private Duration waited() {
        return Duration.between(start, clock.now());
    }

    @Test
    void billsTheReportedTokensAndLogsEachCallInTheNativeFormat() throws IOException {
        Caller caller = caller();
        assertThat(call(caller, "a").dollars()).isCloseTo((2000 * 3.75 + 8 * 3 + 4 * 15) / 1e6, within(1e-12));
        JsonNode line = Json.parse("log", Files.readString(log()));
        assertThat(line.path("provider").asText()).isEqualTo("anthropic");
        assertThat(Instant.parse(line.path("timestamp").asText())).isEqualTo(start);
        assertThat(line.path("request").toString()).isEqualTo(FakeProvider.body(provider.requests.get(0)));
        assertThat(line.at("/response/usage/cache_creation_input_tokens").asInt())
                .isEqualTo(2000);
        assertThat(line.has("simulated")).isFalse();
        if (log().getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log())))
                    .isEqualTo("rw-------");
        }
        assertThat(call(caller, "b").dollars()).isCloseTo((2000 * 0.3 + 8 * 3 + 4 * 15) / 1e6, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "400,invalid_request_error",
        "402,billing_error",
        "403,permission_error",
        "404,not_found_error",
        "413,request_too_large",
        "429,insufficient_quota"
    })
    void doesNotRetryWhatCannotWork(int status, String type) {
        provider.script(1, FakeProvider.error(status, type, "Because."));
        Caller caller = caller();
        assertThatThrownBy(() -> call(caller, "a"))
                .isInstanceOf(RunStopped.class)
                .hasMessageContaining(status + ": Because");
        assertThat(provider.requests).hasSize(1);
        assertThat(receipt(caller).unconfirmedDollars()).isZero();
    }

    @Test
    void doesNotRetryASpendLimitOrWhatTheServerSaysNotTo() {
        provider.script(
                1,
                FakeProvider.json(429, "{\"error\":{\"details\":{\"error_code\":\"enforced_spend_limit_reached\"}}}"));
        provider.script(2, FakeProvider.error(500, "api_error", "No").addHeader("x-should-retry", "false"));
        assertThatThrownBy(() -> call(caller(), "a")).hasMessageContaining("429");
        assertThatThrownBy(() -> call(caller(), "a")).hasMessageContaining("500");
        assertThat(provider.requests).hasSize(2);
    }

    @Test
    void theKeyIsInNoErrorAndNoLog() throws IOException {
        provider.script(1, FakeProvider.error(401, "authentication_error", "Bad key sk-test-01***cdef"));
        provider.script(2, FakeProvider.error(400, "invalid_request_error", "You sent " + FakeProvider.KEY));
        provider.answer = prompt -> "Your key is " + FakeProvider.KEY;
        Caller caller = caller();
        assertThatThrownBy(() -> call(caller, "a"))
                .hasMessageContaining("401: the key from the test was refused")
                .hasMessageNotContaining("sk-");
        assertThatThrownBy(() -> call(caller, "a")).hasMessageContaining("You sent [key]");
        call(caller, "a");
        assertThat(Files.readString(log())).contains("Your key is [key]").doesNotContain(FakeProvider.KEY);
        assertThatThrownBy(() -> ApiKey.of("sk-secret\u200b", "the field"))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("sk-");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void followsNoRedirect(int status) {
        try (FakeProvider other = new FakeProvider()) {
            provider.script(
                    1, new MockResponse.Builder().code(status).addHeader("location", other.url() + "/v1/messages"));
            assertThatThrownBy(() -> call(caller(), "a"))
                    .isInstanceOf(RunStopped.class)
                    .hasMessageContaining("redirects");
            assertThat(other.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"retry-after,7,7000", "retry-after-ms,1500,1500", "retry-after,'Sun, 20 Dec 2026 10:00:20 GMT',20000"})
    void waitsAsLongAsA429Asks(String header, String value, long millis) {
        provider.script(
                1,
                FakeProvider.error(429, "rate_limit_error", "Slow")
                        .addHeader(header, value)
                        .addHeader("date", "Sun, 20 Dec 2026 10:00:00 GMT"));
        assertThat(call(caller(), "a").reply().text()).isEqualTo("OK");
        assertThat(waited()).hasMillis(millis);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "[%s]"})
    void waitsAsLongAsTheBodyOfGeminis429Asks(String wrapping) {
        provider.script(1, FakeProvider.json(429, wrapping.replace("%s", """
{"error":{"code":429,"status":"RESOURCE_EXHAUSTED","message":"Slow","details":[
{"@type":"type.googleapis.com/google.rpc.QuotaFailure","violations":[]},
{"@type":"type.googleapis.com/google.rpc.RetryInfo","retryDelay":"37.5s"}]}}""")));
        assertThat(call(caller(), "a").reply().text()).isEqualTo("OK");
        assertThat(waited()).hasMillis(37_500);
    }

    @Test
    void stopsRatherThanWaitForHours() {
        provider.script(1, FakeProvider.error(429, "rate_limit_error", "Slow").addHeader("retry-after", "7200"));
        assertThatThrownBy(() -> call(caller(), "a")).hasMessageContaining("7200 s");
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 409, 500, 503, 529})
    void backsOffAndThenGivesUp(int status) {
        IntStream.of(1, 2, 4, 5, 6, 7)
                .forEach(number -> provider.script(number, FakeProvider.error(status, "api_error", "Busy")));
        Caller caller = caller();
        call(caller, "a");
        assertThat(waited().toMillis()).isBetween(1125L, 1500L);
        assertThatThrownBy(() -> call(caller, "b")).hasMessageContaining("tried 4 times");
        assertThat(provider.requests).hasSize(7);
    }

    @Test
    void aTimeOutIsRetriedAndHeldAgainstTheCap() {
        provider.script(1, new MockResponse.Builder().onResponseStart(SocketEffect.Stall.INSTANCE));
        Caller caller = caller(10, 1, Progress.NONE);
        call(caller, "a");
        assertThat(receipt(caller).calls()).isEqualTo(1);
        assertThat(receipt(caller).unconfirmedDollars()).isGreaterThan(2000 * 3.75 / 1e6);
    }

    @Test
    void theCapCoversRetriesAfterADroppedConnection() {
        IntStream.of(1, 2, 3)
                .forEach(number -> provider.script(
                        number, new MockResponse.Builder().onResponseStart(new SocketEffect.CloseSocket())));
        // 8,002 bytes can cost three cents to write, so two attempts fit under this cap and a third does not.
        assertThatThrownBy(() -> call(caller(0.07, 30, Progress.NONE), "a")).hasMessageContaining("cap of $0.07");
        assertThat(provider.requests).hasSize(2);
        assertThat(RunLog.latest(log(), "plan").orElseThrow().unconfirmedDollars())
                .isBetween(0.06, 0.07);
        assertThat(call(caller(), "a").reply().text()).isEqualTo("OK");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html>",
                "",
                "[1]",
                "{\"content\":[]}",
                "{\"usage\":{\"input_tokens\":5}}",
                "{\"usage\":{\"input_tokens\":-5,\"output_tokens\":1}}",
                "{\"usage\":{\"prompt_tokens\":5,\"completion_tokens\":1,\"prompt_tokens_details\":{\"cached_tokens\":9}}}"
            })
    void aMalformedOrUsageLessReplyIsNeverTakenAsFree(String body) {
        provider.script(1, FakeProvider.json(200, body));
        Caller caller = caller();
        assertThatThrownBy(() -> call(caller, "a")).isInstanceOf(RunStopped.class);
        assertThat(provider.requests).hasSize(1);
        assertThat(receipt(caller).calls()).isZero();
        assertThat(receipt(caller).unconfirmedDollars()).isPositive();
    }

    @Test
    void cancelEndsACallThatWouldNeverAnswer() {
        provider.script(1, new MockResponse.Builder().onResponseStart(SocketEffect.Stall.INSTANCE));
        Caller caller = caller(10, 3600, (step, fraction) -> {
            if (!provider.requests.isEmpty()) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> call(caller, "a")).isInstanceOf(CancellationException.class);
        assertThat(receipt(caller).unconfirmedDollars()).isPositive();
    }

    @Test
    void cancelEndsAWait() {
        assertThatThrownBy(() -> new Pacer.Real().pause(Duration.ofDays(1), () -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void nothingIsSentWhenTheLogCannotBeKept() throws IOException {
        Files.writeString(log(), "# My notes\n");
        assertThatThrownBy(() -> call(caller(), "a")).isInstanceOf(InputException.class);
        assertThat(log()).hasContent("# My notes");
        assertThat(provider.requests).isEmpty();
    }

    @Test
    void noDamageToALogBreaksItsReader() throws IOException {
        call(caller(), "a");
        byte[] whole = Files.readString(log()).replace("word ", "").getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
            Files.write(log(), damaged);
            assertThat(RunLog.latest(log(), "plan").map(RunLog::calls).orElse(0))
                    .isBetween(0, 1);
        }
    }
}
