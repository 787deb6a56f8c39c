package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.Run;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests whose tools are deferred, and the calls in which the provider searched. */
class DeferredCallsTest {
    private static final String SEARCH = """
        {"role":"assistant","content":[
          {"type":"server_tool_use","id":"s1","name":"tool_search_tool_bm25","input":{"query":"records"}},
          {"type":"tool_search_tool_result","tool_use_id":"s1","content":{"type":"tool_search_tool_search_result","tool_references":[%s]}}]}""";

    @TempDir
    Path folder;

    private ObjectNode first(String model) {
        return (ObjectNode)
                Run.capc("compress", MadeUpTools.write(folder, 100), "--defer", "--model", model, "--query", "Hello?")
                        .json();
    }

    private static ObjectNode afterSearch(ObjectNode first, int found) {
        ObjectNode next = first.deepCopy();
        String references = IntStream.range(90, 90 + found)
                .mapToObj(tool -> "{\"type\":\"tool_reference\",\"tool_name\":\"" + MadeUpTools.name(tool) + "\"}")
                .collect(Collectors.joining(","));
        next.withArrayProperty("messages")
                .add(Json.parse("search", SEARCH.formatted(references)))
                .addObject()
                .put("role", "user")
                .put("content", "Go on.");
        return next;
    }

    private static double tokens(JsonNode body) {
        return TokenEstimator.total(
                Dialects.parse(body),
                Catalogue.builtIn().require(body.path("model").asText()));
    }

    private static double perTool(String model, Api api, String messages) {
        IntToDoubleFunction with = count -> tokens(Json.object()
                .put("model", model)
                .<ObjectNode>set(messages, Json.MAPPER.createArrayNode())
                .set("tools", MadeUpTools.spelled(count, api)));
        return (with.applyAsDouble(20) - with.applyAsDouble(10)) / 10;
    }

    @Test
    void claudeReadsALoadedDefinitionWhereItsReferenceStands() {
        ObjectNode first = first("claude-sonnet-4-6");
        assertThat(tokens(afterSearch(first, 5)) - tokens(afterSearch(first, 1)))
                .isCloseTo(4 * perTool("claude-sonnet-4-6", Api.ANTHROPIC_MESSAGES, "messages"), withinPercentage(8));
    }

    @Test
    void openAiReadsTheDefinitionsInASearchsOutput() {
        ObjectNode first = first("gpt-5.6-terra");
        ObjectNode next = first.deepCopy();
        next.withArrayProperty("input")
                .addObject()
                .put("type", "tool_search_output")
                .set("tools", MadeUpTools.spelled(5, Api.OPENAI_RESPONSES));
        assertThat(tokens(next) - tokens(first))
                .isCloseTo(5 * perTool("gpt-5.6-terra", Api.OPENAI_RESPONSES, "input"), withinPercentage(12));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSecondPassIsNoFaultWhetherOrNotItReadsTheCache(boolean reads) {
        ObjectNode first = first("claude-sonnet-4-6");
        int prefix = (int) tokens(first);
        ObjectNode other = first.deepCopy();
        other.withObject("/messages/0").put("content", "Another task?");
        UserFiles.write(
                folder.resolve("log.jsonl"),
                line(0, first, 0, prefix, 3)
                        + line(20, other, reads ? 2 * prefix : prefix, 0, reads ? 1000 : prefix + 1000)
                        + line(40, afterSearch(other, 5), prefix, 1000, 3));
        JsonNode replay = Run.capc("replay", folder.resolve("log.jsonl"), "--each", "--json")
                .json();

        assertThat(replay.path("calls")
                        .valueStream()
                        .map(call -> call.path("cause").asText()))
                .containsExactly("cold-start", "null", "null");
        assertThat(replay.at("/calls/1/predicted/readTokens").asDouble()).isCloseTo(prefix, withinPercentage(2));
    }

    private static String line(int second, JsonNode request, int read, int written, int plain) {
        ObjectNode line = Json.object()
                .put("timestamp", Instant.ofEpochSecond(1_790_000_000L + second).toString())
                .set("request", request);
        line.putObject("response")
                .putObject("usage")
                .put("input_tokens", plain)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", 50);
        return line + "\n";
    }
}
