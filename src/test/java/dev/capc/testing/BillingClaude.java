package dev.capc.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A Messages endpoint with a cache and a bill of its own, by Anthropic's published rules for Sonnet 4.6. It shares no
 * code with the product, and counts a token for every four characters. Nothing in its cache expires.
 */
public final class BillingClaude implements LoopbackProvider.Script {
    private static final int MINIMUM = 1024;
    private static final int LOOKBACK = 20;
    public static final int OUTPUT = 50;

    private final Set<String> cache = new HashSet<>();
    private final List<Double> bills = new ArrayList<>();

    /** Dollars for each call so far. */
    public synchronized List<Double> bills() {
        return List.copyOf(bills);
    }

    @Override
    public synchronized void answer(HttpMessage request, Wire wire) throws IOException {
        JsonNode body = Json.parse("request", request.text());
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
        if (blocks.stream().filter(block -> block.has("cache_control")).count() > 4
                || blocks.stream().anyMatch(block -> text(block).isBlank())) {
            wire.json(400, "{\"type\":\"error\",\"error\":{\"type\":\"invalid_request_error\",\"message\":\"no\"}}");
            return;
        }
        List<String> prefixes = new ArrayList<>();
        blocks.forEach(
                block -> prefixes.add((prefixes.isEmpty() ? "" : prefixes.get(prefixes.size() - 1)) + text(block)));
        int read = 0;
        int kept = 0;
        boolean hour = false;
        List<String> written = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i).has("cache_control") && prefixes.get(i).length() / 4 >= MINIMUM) {
                for (String prefix : prefixes.subList(Math.max(0, i - LOOKBACK), i + 1)) {
                    read = Math.max(read, cache.contains(prefix) ? prefix.length() / 4 : 0);
                }
                written.add(prefixes.get(i));
                kept = prefixes.get(i).length() / 4;
                hour |= blocks.get(i).at("/cache_control/ttl").asText().equals("1h");
            }
        }
        cache.addAll(written);
        int plain = prefixes.get(prefixes.size() - 1).length() / 4 - kept;
        bills.add((plain * 3 + read * 0.3 + (kept - read) * (hour ? 6 : 3.75) + OUTPUT * 15) / 1e6);
        UnaryOperator<String> billed = reply -> reply.replace("\"input_tokens\":10", "\"input_tokens\":" + plain)
                .replace("msg_1", "msg_" + bills.size());
        if (body.path("stream").asBoolean()) {
            wire.beginStream()
                    .chunk(billed.apply(ClaudeCalls.opening(read, kept - read)))
                    .chunk(ClaudeCalls.TEXT)
                    .chunk(ClaudeCalls.closing())
                    .chunk("");
        } else {
            wire.json(200, billed.apply(ClaudeCalls.reply(read, kept - read)));
        }
    }

    private static String text(JsonNode block) {
        return block.isTextual()
                ? block.asText()
                : block.has("text")
                        ? block.path("text").asText()
                        : ((ObjectNode) block.deepCopy())
                                .without("cache_control")
                                .toString();
    }
}
