package dev.capc.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A Messages endpoint with a cache and a bill of its own, by Anthropic's published rules for Sonnet 4.6. It shares no
 * code with the product, and counts a token for every four characters. Nothing in its cache expires.
 *
 * <p>Given tools, it calls one four times and then answers. If some are deferred it first searches three times, as Sonnet 4
 * did on LiveMCPBench, and bills each search as one more pass over the prompt.
 */
public final class BillingClaude implements LoopbackProvider.Script {
    public static final int OUTPUT = 50;
    public static final int ROUNDS = 5;

    private static final int MINIMUM = 1024;
    private static final int LOOKBACK = 20;
    private static final int SEARCHES = 3;
    private static final int SEARCH_OUTPUT = 80;
    private static final int FOUND = 5;

    private final Set<Integer> cache = new HashSet<>();
    private final List<Double> bills = new ArrayList<>();

    private static final class Usage {
        int plain;
        int read;
        int written;
        int output = OUTPUT;
    }

    /** Dollars for each call so far. */
    public synchronized List<Double> bills() {
        return List.copyOf(bills);
    }

    @Override
    public synchronized void answer(HttpMessage request, Wire wire) throws IOException {
        JsonNode body = Json.parse("request", request.text());
        List<JsonNode> deferred = body.path("tools")
                .valueStream()
                .filter(tool -> tool.path("defer_loading").asBoolean())
                .toList();
        List<JsonNode> blocks = new ArrayList<>();
        body.path("tools")
                .valueStream()
                .filter(tool -> !tool.path("defer_loading").asBoolean())
                .forEach(blocks::add);
        Stream.concat(
                        Stream.of(body.path("system")),
                        body.path("messages").valueStream().map(message -> message.path("content")))
                .filter(content -> !content.isMissingNode())
                .forEach(content ->
                        (content.isArray() ? content.valueStream() : Stream.of(content)).forEach(blocks::add));
        if (blocks.stream().filter(BillingClaude::isMarked).count() + (isMarked(body) ? 1 : 0) > 4
                || deferred.stream().anyMatch(BillingClaude::isMarked)
                || blocks.stream().anyMatch(block -> text(block, body).isBlank())) {
            wire.json(400, "{\"type\":\"error\",\"error\":{\"type\":\"invalid_request_error\",\"message\":\"no\"}}");
            return;
        }
        Usage usage = new Usage();
        pass(blocks, body, usage);
        ArrayNode content = Json.MAPPER.createArrayNode();
        int round = body.path("messages").size() / 2;
        for (int search = 0; round == 0 && !deferred.isEmpty() && search < SEARCHES; search++) {
            String id = "srvtoolu_" + bills.size() + "_" + search;
            content.addObject()
                    .put("type", "server_tool_use")
                    .put("id", id)
                    .put("name", "tool_search_tool_bm25")
                    .putObject("input")
                    .put("query", "what fits");
            ArrayNode found = content.addObject()
                    .put("type", "tool_search_tool_result")
                    .put("tool_use_id", id)
                    .putObject("content")
                    .put("type", "tool_search_tool_search_result")
                    .putArray("tool_references");
            for (int i = 0; i < FOUND; i++) {
                found.addObject()
                        .put("type", "tool_reference")
                        .set(
                                "tool_name",
                                deferred.get((bills.size() * 17 + search * FOUND + i) % deferred.size())
                                        .path("name"));
            }
            blocks.addAll(List.of(content.get(2 * search), content.get(2 * search + 1)));
            usage.output += SEARCH_OUTPUT;
            pass(blocks, body, usage);
        }
        boolean calls = body.has("tools") && round < ROUNDS - 1;
        if (calls) {
            content.addObject()
                    .put("type", "tool_use")
                    .put("id", "toolu_" + bills.size())
                    .put("name", body.at("/tools/1/name").asText())
                    .putObject("input");
        } else {
            content.addObject().put("type", "text").put("text", "Grüße ✓");
        }
        boolean hour = request.text().matches("(?s).*\"ttl\": ?\"1h\".*");
        bills.add((usage.plain * 3 + usage.read * 0.3 + usage.written * (hour ? 6 : 3.75) + usage.output * 15) / 1e6);
        reply(wire, body.path("stream").asBoolean(), content, calls ? "tool_use" : "end_turn", usage);
    }

    private void pass(List<JsonNode> blocks, JsonNode body, Usage usage) {
        int[] ends = new int[blocks.size()];
        int[] keys = new int[blocks.size()];
        int read = 0;
        int kept = 0;
        List<Integer> written = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            String text = text(blocks.get(i), body);
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + text.length() / 4;
            keys[i] = Objects.hash(i == 0 ? 0 : keys[i - 1], text);
            if ((isMarked(blocks.get(i)) || (isMarked(body) && i == blocks.size() - 1)) && ends[i] >= MINIMUM) {
                for (int back = Math.max(0, i - LOOKBACK); back <= i; back++) {
                    read = Math.max(read, cache.contains(keys[back]) ? ends[back] : 0);
                }
                written.add(keys[i]);
                kept = ends[i];
            }
        }
        cache.addAll(written);
        usage.plain += ends[blocks.size() - 1] - kept;
        usage.read += read;
        usage.written += kept - read;
    }

    private static boolean isMarked(JsonNode node) {
        return node.hasNonNull("cache_control");
    }

    /** A reference to a tool is read as its definition. */
    private static String text(JsonNode block, JsonNode body) {
        if (block.isTextual() || block.has("text")) {
            return block.isTextual() ? block.asText() : block.path("text").asText();
        }
        List<JsonNode> named = block.findValues("tool_name");
        return named.isEmpty()
                ? Stream.of("id", "tool_use_id", "name", "description", "input_schema", "input", "content")
                        .filter(block::hasNonNull)
                        .map(key -> key + block.get(key))
                        .collect(Collectors.joining())
                : body.path("tools")
                        .valueStream()
                        .filter(tool -> named.contains(tool.path("name")))
                        .map(JsonNode::toString)
                        .collect(Collectors.joining());
    }

    private void reply(Wire wire, boolean stream, ArrayNode content, String stop, Usage usage) throws IOException {
        ObjectNode message = Json.object()
                .put("id", "msg_" + bills.size())
                .put("type", "message")
                .put("role", "assistant")
                .put("model", "claude-sonnet-4-6");
        message.putObject("usage")
                .put("input_tokens", usage.plain)
                .put("cache_read_input_tokens", usage.read)
                .put("cache_creation_input_tokens", usage.written)
                .put("output_tokens", stream ? 1 : usage.output);
        if (!stream) {
            wire.json(
                    200,
                    message.put("stop_reason", stop).set("content", content).toString());
            return;
        }
        message.putArray("content");
        wire.beginStream().chunk(event("message_start", "\"message\":" + message));
        for (int i = 0; i < content.size(); i++) {
            wire.chunk(event("content_block_start", "\"index\":" + i + ",\"content_block\":" + content.get(i))
                    + event("content_block_stop", "\"index\":" + i));
        }
        wire.chunk(event(
                                "message_delta",
                                "\"delta\":{\"stop_reason\":\"" + stop + "\"},\"usage\":{\"output_tokens\":"
                                        + usage.output + "}")
                        + event("message_stop", "\"index\":0"))
                .chunk("");
    }

    private static String event(String type, String fields) {
        return "event: " + type + "\ndata: {\"type\":\"" + type + "\"," + fields + "}\n\n";
    }
}
