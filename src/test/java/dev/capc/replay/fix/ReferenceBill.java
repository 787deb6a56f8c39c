package dev.capc.replay.fix;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Bills Anthropic requests by the provider's published rules. It shares no code, and no tokenizer, with the product. */
final class ReferenceBill {
    private static final Pattern TOKEN = Pattern.compile("\\w+|[^\\w\\s]+");
    private static final double TOKENS_PER_MATCH = 1.15;
    private static final int TOOL_INSTRUCTIONS = 497;

    private record Entry(double readableAt, double expires) {}

    private final Map<String, Entry> cache = new HashMap<>();
    private double dollars;

    /** Adds each line's usage to it, and returns what they cost on Sonnet 4.6. They must be in time order. */
    static double of(List<ObjectNode> lines) {
        ReferenceBill bill = new ReferenceBill();
        lines.forEach(bill::send);
        return bill.dollars;
    }

    private void send(ObjectNode line) {
        double now = Instant.parse(line.path("timestamp").asText()).toEpochMilli() / 1000.0;
        JsonNode request = line.path("request");
        List<JsonNode> blocks = new ArrayList<>();
        Stream.of("tools", "system").forEach(part -> request.path(part).forEach(blocks::add));
        int head = blocks.size();
        request.path("messages").forEach(message -> message.path("content").forEach(blocks::add));
        List<String> keys = new ArrayList<>();
        long[] ends = new long[blocks.size() + 1];
        int offered = 0;
        boolean hour = false;
        for (int i = 0; i < blocks.size(); i++) {
            JsonNode block = blocks.get(i);
            String text = block.path("text").asText(block.toString());
            keys.add(UUID.nameUUIDFromBytes(
                            ((i == 0 ? "" : keys.get(i - 1)) + (i == head ? request.path("tool_choice") : "") + text)
                                    .getBytes(StandardCharsets.UTF_8))
                    .toString());
            ends[i + 1] = ends[i]
                    + Math.round(TOKEN.matcher(text).results().count() * TOKENS_PER_MATCH)
                    + (i == 0 ? TOOL_INSTRUCTIONS : 0);
            if (block.has("cache_control")) {
                offered = i + 1;
                hour = block.at("/cache_control/ttl").asText().equals("1h");
            }
        }
        int found = 0;
        for (int i = 0; i < offered; i++) {
            Entry entry = cache.get(keys.get(i));
            found = entry != null && entry.readableAt <= now && now <= entry.expires ? i + 1 : found;
        }
        double expires = now + (hour ? 3600 : 300);
        for (int i = 0; i < offered; i++) {
            Entry old = cache.get(keys.get(i));
            if (blocks.get(i).has("cache_control") || i + 1 == found) {
                cache.put(
                        keys.get(i), new Entry(old != null && now <= old.expires ? old.readableAt : now + 1, expires));
            }
        }
        long written = ends[offered] - ends[found];
        long plain = ends[blocks.size()] - ends[offered] + 3;
        line.putObject("response")
                .putObject("usage")
                .put("input_tokens", plain)
                .put("cache_read_input_tokens", ends[found])
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", 100)
                .putObject("cache_creation")
                .put(hour ? "ephemeral_1h_input_tokens" : "ephemeral_5m_input_tokens", written);
        dollars += (plain * 3 + ends[found] * 0.3 + written * (hour ? 6 : 3.75) + 100 * 15) / 1e6;
    }
}
