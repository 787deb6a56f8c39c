package dev.capc.log.format.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.stream.Stream;

/** The request that a tracer kept, whole or as messages and tools apart. */
final class TracedRequest {
    private TracedRequest() {}

    /** Missing when the input is neither a request body nor a list of messages. */
    static JsonNode of(JsonNode input, JsonNode system, JsonNode tools, String model) {
        ObjectNode body = Json.object().put("model", model);
        if (input.isObject()
                && Stream.of("messages", "contents", "input")
                        .anyMatch(field -> input.path(field).isArray())) {
            JsonFields.overlay(body, input);
            return body;
        }
        if (!input.isArray() || input.valueStream().noneMatch(message -> message.has("role"))) {
            return MissingNode.getInstance();
        }
        boolean items = input.valueStream().anyMatch(item -> item.has("call_id"));
        ArrayNode messages = body.putArray(items ? "input" : "messages");
        if (!system.isMissingNode()) {
            messages.addObject().put("role", "system").set("content", content(system));
        }
        input.forEach(message -> messages.add(
                message.has("parts")
                        ? Json.object()
                                .put("role", message.path("role").asText())
                                .set("content", content(message.path("parts")))
                        : message));
        return tools.isArray() && !tools.isEmpty() ? body.set("tools", tools) : body;
    }

    /** The conventions' parts as text: their order and sameness are what a cache sees. */
    private static JsonNode content(JsonNode parts) {
        if (!parts.isArray()) {
            return parts;
        }
        ArrayNode content = Json.MAPPER.createArrayNode();
        parts.forEach(part -> content.addObject()
                .put("type", "text")
                .put(
                        "text",
                        JsonFields.first(part, "content", "text").isTextual()
                                ? JsonFields.text(part, "content", "text")
                                : part.toString()));
        return content;
    }
}
