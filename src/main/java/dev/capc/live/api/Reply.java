package dev.capc.live.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a model answered.
 *
 * @param tools the names of the tools that it called
 * @param cutOff whether it ran into the output limit
 */
public record Reply(String text, List<String> tools, boolean cutOff, ReportedUsage reported) {
    /** Reads a Messages or a chat reply; empty when it has no usable token counts. */
    public static Optional<Reply> read(JsonNode body, Lifetime lifetime) {
        JsonNode choice = body.path("choices").path(0);
        JsonNode content = choice.isObject() ? choice.at("/message/content") : body.path("content");
        String text = content.isTextual()
                ? content.asText()
                : blocks(content, "text")
                        .map(block -> block.path("text").asText())
                        .collect(Collectors.joining());
        List<String> tools = Stream.concat(
                        blocks(content, "tool_use"),
                        choice.at("/message/tool_calls").valueStream().map(call -> call.path("function")))
                .map(call -> call.path("name").asText())
                .toList();
        boolean cutOff = body.path("stop_reason").asText().equals("max_tokens")
                || choice.path("finish_reason").asText().equals("length");
        return ReportedUsage.read(body.path("usage"), lifetime.extended())
                .map(usage -> new Reply(text, tools, cutOff, usage));
    }

    private static Stream<JsonNode> blocks(JsonNode content, String type) {
        return content.valueStream().filter(block -> block.path("type").asText().equals(type));
    }

    public Usage usage() {
        return reported.usage();
    }
}
