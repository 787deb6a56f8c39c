package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Pacer;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunLog;
import dev.capc.measure.run.RunStopped;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.provider.dialect.Places;
import dev.capc.support.Progress;
import dev.capc.workspace.UserPrices;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The provider here counts a token for every byte and uses all the output, and keeps its own bill. */
class SurchargeCapTest {
    private static final int PROMPT = 40_000;
    private static final int OUTPUT = 1000;

    /** The prices are those of a cache write and of output, for a million tokens. */
    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-6,3.75,15,/usage/inference_geo,us,1.1",
        "us.anthropic.claude-sonnet-4-6,3.75,15,,,1.1",
        "gpt-5.6-terra,2.5,12,/service_tier,priority,2",
        "gpt-5.5,5,30,/service_tier,priority,2.5",
        "gpt-4o,2.5,10,/service_tier,priority,1.7",
        "gpt-4o,2.5,10,/service_tier,default,1",
        "gpt-5.6-terra,2.5,12,/service_tier,flex,0.5",
        "gemini-2.5-pro,1.25,10,/service_tier,priority,1.8"
    })
    void theBillNeverPassesTheCap(
            String id, double write, double output, @Nullable String field, @Nullable String value, double factor) {
        Model model = Catalogue.builtIn().asGiven(id, LocalDate.of(2026, 12, 20));
        double eachCall = factor * (PROMPT * write + OUTPUT * output) / 1e6;
        try (FakeProvider provider = provider(field, value)) {
            for (double calls : new double[] {0.6, 0.95, 1.9, 2.97, 6.95}) {
                provider.requests.clear();
                Receipt receipt = spend(provider, model, calls * eachCall);
                assertThat(provider.requests.size()).isLessThanOrEqualTo((int) calls);
                assertThat(receipt.dollars()).isCloseTo(provider.requests.size() * eachCall, within(1e-9));
            }
            assertThat(provider.requests)
                    .as("the reserve is let go once a reply shows the rate")
                    .hasSizeGreaterThanOrEqualTo(5);
        }
    }

    @Test
    void aRateThatIsNotKnownIsHeldAgainstTheCapAndSaid() {
        try (FakeProvider provider = provider("/service_tier", "priority")) {
            Receipt receipt = spend(
                    provider,
                    Catalogue.builtIn()
                            .require("gpt-6.3-astra")
                            .variant("gpt-next", 1024, null)
                            .withPrices(new Prices(2, 0.1, 2.5, 5, 10, 0), UserPrices.edited()),
                    1);
            assertThat(provider.requests.size() * 2.5 * (PROMPT * 2.5 + OUTPUT * 10) / 1e6)
                    .isBetween(0.5, 1.0);
            assertThat(receipt.describe()).contains("service_tier=priority", "whose rate is unknown");
        }
    }

    private static FakeProvider provider(@Nullable String field, @Nullable String value) {
        FakeProvider provider = new FakeProvider();
        provider.amend = reply -> {
            ObjectNode usage = reply.putObject("usage");
            if (reply.has("choices")) {
                usage.put("prompt_tokens", PROMPT)
                        .put("completion_tokens", OUTPUT)
                        .putObject("prompt_tokens_details")
                        .put("cache_write_tokens", PROMPT);
            } else if (reply.has("stopReason")) {
                usage.put("inputTokens", 0).put("cacheWriteInputTokens", PROMPT).put("outputTokens", OUTPUT);
            } else {
                usage.put("input_tokens", 0)
                        .put("cache_creation_input_tokens", PROMPT)
                        .put("output_tokens", OUTPUT);
            }
            if (field != null) {
                Places.set(reply, JsonPointer.compile(field), TextNode.valueOf(value));
            }
        };
        return provider;
    }

    private static Receipt spend(FakeProvider provider, Model model, double cap) {
        LiveRequest request = LiveRequest.of(
                model, model.cache().lifetimes().get(0), List.of(Block.system("x".repeat(PROMPT), true)), "?", OUTPUT);
        Caller caller = new Caller(
                provider.transport(model, 30), RunLog.fresh(null, "plan"), cap, new Pacer.Virtual(), Progress.NONE);
        assertThatThrownBy(() ->
                        IntStream.range(0, 50).forEach(i -> caller.call("call " + i, Duration.ZERO, () -> request)))
                .isInstanceOf(RunStopped.class)
                .hasMessageContaining("cap");
        return caller.receipt(Scenario.of(model), "");
    }
}
