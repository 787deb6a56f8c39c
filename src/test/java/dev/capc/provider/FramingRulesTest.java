package dev.capc.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.pricing.Catalogue;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimator on requests of our own, against what the providers document. Each "word " is one token. */
class FramingRulesTest {
    private static final String TOOL = """
      {"name": "find_order", "description": "Finds an order by its number.",
       "input_schema": {"type": "object", "properties": {"number": {"type": "string"}}}}""";

    private static String words(int count) {
        return "word ".repeat(count).strip();
    }

    private static double estimate(String model, String fields) {
        return TokenEstimator.total(
                Dialects.parse(Json.parse("request", "{\"model\": \"" + model + "\", " + fields + "}")),
                Catalogue.builtIn().require(model));
    }

    private static String asking(String content) {
        return "\"messages\": [{\"role\": \"user\", \"content\": " + content + "}]";
    }

    private static double claude(String model, String fields) {
        return estimate(model, "\"max_tokens\": 100, \"system\": \"Be brief.\", " + fields);
    }

    /** OpenAI's rule: three tokens and the role's one for each message, and three to open the reply. */
    @Test
    void aChatIsItsTextAndOpenAisFraming() {
        String messages =
                "\"messages\": [{\"role\": \"system\", \"content\": \"%s\"}, {\"role\": \"user\", \"content\": \"%s\"}]";
        assertThat(estimate("gpt-4o", messages.formatted(words(1000), words(20))))
                .isEqualTo(1020 + 2 * 4 + 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-sonnet-4-6", "claude-opus-4-7"})
    void claudesTextIsScaledByTheModelsFactor(String model) {
        double more = claude(model, asking('"' + words(1100) + '"')) - claude(model, asking('"' + words(100) + '"'));
        assertThat(more)
                .isCloseTo(1000 * Catalogue.builtIn().require(model).tokenizer().factor(), within(0.01));
    }

    /** Anthropic lists 497 hidden tokens for Sonnet 4.6 with tools, and 589 when one is forced. */
    @Test
    void toolsBringTheirHiddenInstructionsOnce() {
        String question = asking("\"Where is it?\"");
        double none = claude("claude-sonnet-4-6", question);
        double one = claude("claude-sonnet-4-6", "\"tools\": [" + TOOL + "], " + question);
        double two = claude("claude-sonnet-4-6", "\"tools\": [" + TOOL + ", " + TOOL + "], " + question);
        double forced = claude(
                "claude-sonnet-4-6", "\"tools\": [" + TOOL + "], \"tool_choice\": {\"type\": \"any\"}, " + question);
        assertThat(two - one).isBetween(25.0, 80.0);
        assertThat(one - none - (two - one)).isCloseTo(497, within(0.01));
        assertThat(forced - one).isCloseTo(589 - 497, within(0.01));
    }

    @Test
    void anEarlierTurnsThinkingIsBilledOnlyWhereTheModelKeepsIt() {
        String chat = """
        "messages": [{"role": "user", "content": "Why?"},
          {"role": "assistant", "content": [{"type": "thinking", "thinking": "%s", "signature": "s"}, {"type": "text", "text": "Because."}]},
          {"role": "user", "content": "And then?"}]""";
        ToDoubleFunction<String> extra =
                model -> claude(model, chat.formatted(words(1001))) - claude(model, chat.formatted(words(1)));
        assertThat(extra.applyAsDouble("claude-haiku-4-5")).isZero();
        assertThat(extra.applyAsDouble("claude-sonnet-4-6")).isGreaterThanOrEqualTo(1000);
    }

    @Test
    void anImagesBytesAreNotCountedAsText() {
        String image =
                "[{\"type\": \"image\", \"source\": {\"type\": \"base64\", \"media_type\": \"image/png\", \"data\": \"%s\"}}]";
        assertThat(claude("claude-sonnet-4-6", asking(image.formatted("QUJD".repeat(5000)))))
                .isEqualTo(claude("claude-sonnet-4-6", asking(image.formatted("QUJD"))));
    }
}
