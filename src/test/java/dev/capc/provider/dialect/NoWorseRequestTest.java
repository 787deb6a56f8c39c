package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No request that we write is refused unannounced, or caches less than the one we were given. */
class NoWorseRequestTest {
    private static final String RULES = "Rule one says that refunds take ten days. ".repeat(200);

    private static JsonNode json(String text) {
        return Json.parse("test", text.replace('\'', '"'));
    }

    private static RequestTemplate written(String model, String lifetime, JsonNode given) {
        Model known = Catalogue.builtIn().require(model).namedAs(model);
        return RequestWriter.of(known, known.cache().lifetime(lifetime)).fromJson(given, true);
    }

    private static double lastRead(Stream<JsonNode> bodies, Model model) {
        CacheSimulator cache = new CacheSimulator(model);
        List<Usage> usages = new ArrayList<>();
        bodies.forEachOrdered(body ->
                usages.add(new RequestLayout(Dialects.parse(body), model).send(cache, usages.size(), usages.size())));
        return usages.get(usages.size() - 1).read();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ", {'type': 'function_call', 'call_id': 'c', 'name': 'read', 'arguments': '{}'}, {'type': 'function_call_output', 'call_id': 'c', 'output': '%s'}",
                ", {'role': 'assistant', 'content': '%s'}, {'role': 'user', 'content': 'And then?'}"
            })
    void aGrowingConversationOnOpenAiReadsAsMuchAsBefore(String turn) {
        Model model = Catalogue.builtIn().require("gpt-6.1-terra");
        List<JsonNode> calls = IntStream.of(1, 2, 3)
                .mapToObj(turns -> json("{'model': 'gpt-6.1-terra', 'input': [{'role': 'developer', 'content': '"
                        + RULES + "'}, {'role': 'user', 'content': 'Go.'}"
                        + turn.formatted(RULES).repeat(turns) + "]}"))
                .toList();
        double untouched = lastRead(calls.stream(), model);
        assertThat(untouched).isGreaterThan(2.5 * model.tokenizer().count(RULES));
        assertThat(lastRead(
                        calls.stream()
                                .map(call -> written(model.id(), "30m", call).unasked()),
                        model))
                .isGreaterThanOrEqualTo(untouched);
    }

    @Test
    void aMessageThatIsClearedLaterCarriesNoMarker() {
        JsonNode body = written(
                        "claude-opus-5-6",
                        "5m",
                        json(
                                "{'system': '" + RULES
                                        + "', 'messages': [{'role': 'user', 'content': 'Hi?'}, {'role': 'system', 'clear_at': 'next_user_message', 'content': [{'type': 'text', 'text': 'Be brief.', 'cache_control': {'type': 'ephemeral'}}]}]}"))
                .unasked();
        assertThat(body.path("messages").findValues("cache_control")).isEmpty();
        assertThat(body.path("system").findValues("cache_control")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "claude-haiku-4-5|5m|'system': 'Hi', 'temperature': 0|refuses temperature under API version",
                "gpt-6.2-sol|30m|'top_p': 0.5|refuses a set top_p",
                "claude-sonnet-5-6|5m|'system': 'Hi', 'tool_choice': {'type': 'any'}|a forced tool choice",
                "claude-sonnet-5-5|5m|'system': 'Hi', 'thinking': {'type': 'disabled'}|disabled",
                "us.anthropic.claude-sonnet-4-20250514-v1:0|1h|'system': 'Hi'|refuses the 1-hour lifetime"
            })
    void whatWouldBeRefusedIsSaid(String model, String lifetime, String fields, String warning) {
        assertThat(written(model, lifetime, json("{" + fields + ", 'messages': [{'role': 'user', 'content': 'Why?'}]}"))
                        .warnings())
                .anyMatch(said -> said.contains(warning));
    }

    @Test
    void openAiShowsOnlyTheNameAndDescriptionOfWhatIsDeferred() {
        String named = "{'type': 'function', 'name': 'refund', 'description': 'Pays money back.'";
        String tool = named + ", 'parameters': {'type': 'object', 'description': '" + RULES + "'}";
        ToDoubleFunction<String> tokens = tools -> TokenEstimator.total(
                Dialects.parse(json("{'model': 'gpt-5.4', 'input': 'Hi', 'tools': [" + tools + "]}")),
                Catalogue.builtIn().require("gpt-5.4"));
        double bare = tokens.applyAsDouble(named + "}");
        assertThat(tokens.applyAsDouble(tool + "}")).isGreaterThan(bare + 1000);
        assertThat(tokens.applyAsDouble(tool + ", 'defer_loading': true}")).isCloseTo(bare, within(5.0));
        assertThat(tokens.applyAsDouble(
                        "{'type': 'namespace', 'name': 'money', 'description': 'All about money.', 'tools': ["
                                + (tool + ", 'defer_loading': true},").repeat(9).replaceFirst(",$", "") + "]}"))
                .isCloseTo(bare, within(5.0));
    }
}
