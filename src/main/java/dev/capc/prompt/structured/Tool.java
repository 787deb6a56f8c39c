package dev.capc.prompt.structured;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Provider;
import dev.capc.text.io.Json;
import java.util.List;

/** A tool definition in any of the formats, reduced to what a model is shown. */
public record Tool(String name, String description, JsonNode schema) {
    static final List<String> SCHEMA_KEYS = List.of("input_schema", "inputSchema", "parameters");

    /** The object that holds the name: OpenAI's chat format wraps it. */
    static JsonNode definition(JsonNode tool) {
        return tool.path("function").isObject() ? tool.path("function") : tool;
    }

    static boolean isTool(JsonNode tool) {
        JsonNode definition = definition(tool);
        return definition.path("name").isTextual()
                && (tool.path("type").asText().equals("function")
                        || SCHEMA_KEYS.stream()
                                .anyMatch(key -> definition.path(key).isObject()));
    }

    static Tool of(JsonNode tool) {
        JsonNode definition = definition(tool);
        return new Tool(
                definition.path("name").asText(),
                definition.path("description").asText(),
                SCHEMA_KEYS.stream()
                        .map(definition::path)
                        .filter(JsonNode::isObject)
                        .findFirst()
                        .orElseGet(() -> Json.object().put("type", "object").set("properties", Json.object())));
    }

    /** For the API that the body is written for. */
    ObjectNode toJson(Provider provider, boolean responsesApi) {
        ObjectNode tool = Json.object();
        boolean anthropic = provider == Provider.ANTHROPIC;
        ObjectNode definition = anthropic
                ? tool
                : responsesApi
                        ? tool.put("type", "function")
                        : tool.put("type", "function").putObject("function");
        definition.put("name", name);
        if (!description.isEmpty()) {
            definition.put("description", description);
        }
        definition.set(anthropic ? "input_schema" : "parameters", schema);
        return tool;
    }
}
