package dev.capc.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tool in any provider's format or MCP's, reduced to what carries over from one to another.
 *
 * @param strict null when the definition does not say
 * @param deferred whether the model is shown it only after searching for it
 * @param source the definition as it was written
 */
public record ToolDefinition(
        String name,
        String description,
        JsonNode schema,
        @Nullable Boolean strict,
        boolean deferred,
        JsonNode source) {
    private static final List<String> SCHEMA_KEYS =
            List.of("input_schema", "inputSchema", "parameters", "parametersJsonSchema", "parameters_json_schema");
    private static final List<String> WRAPPERS = List.of("function", "toolSpec");
    private static final List<String> GROUPS = List.of("functionDeclarations", "function_declarations");

    /** The tools of a catalogue, an MCP reply or a request body, built-in ones included. */
    public static List<ToolDefinition> listIn(JsonNode root) {
        JsonNode list = Stream.of("", "/tools", "/result/tools", "/toolConfig/tools", "/config/tools", "/functions")
                .map(root::at)
                .filter(JsonNode::isArray)
                .findFirst()
                .orElseGet(() -> isGroup(root) ? Json.MAPPER.createArrayNode().add(root) : MissingNode.getInstance());
        return list.valueStream()
                .filter(entry -> entry.isObject() && !entry.has("cachePoint"))
                .flatMap(ToolDefinition::members)
                .map(ToolDefinition::of)
                .toList();
    }

    /** The same, with the tools of each namespace in its place. */
    public static List<ToolDefinition> everyIn(JsonNode root) {
        return listIn(root).stream()
                .flatMap(tool -> tool.kind().equals("namespace") ? listIn(tool.source).stream() : Stream.of(tool))
                .toList();
    }

    private static boolean isGroup(JsonNode entry) {
        return GROUPS.stream().anyMatch(entry::has);
    }

    /** Gemini puts all functions in one entry, which may name built-in tools too. */
    private static Stream<JsonNode> members(JsonNode entry) {
        return isGroup(entry)
                ? entry.propertyStream()
                        .flatMap(field -> GROUPS.contains(field.getKey())
                                ? field.getValue().valueStream()
                                : Stream.of(Json.object().<JsonNode>set(field.getKey(), field.getValue())))
                : Stream.of(entry);
    }

    /** The object that holds the name, which Chat Completions and Converse wrap. */
    public static JsonNode definition(JsonNode tool) {
        return WRAPPERS.stream()
                .map(tool::path)
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(tool);
    }

    public static ToolDefinition of(JsonNode tool) {
        JsonNode definition = definition(tool);
        JsonNode schema = SCHEMA_KEYS.stream()
                .map(definition::path)
                .filter(JsonNode::isObject)
                .findFirst()
                .orElseGet(() -> Json.object().put("type", "object").set("properties", Json.object()));
        return new ToolDefinition(
                definition.path("name").asText(),
                definition.path("description").asText(""),
                tool.has("toolSpec") ? schema.path("json") : schema,
                definition.path("strict").isBoolean()
                        ? definition.path("strict").asBoolean()
                        : null,
                tool.path("defer_loading").asBoolean()
                        || definition.path("defer_loading").asBoolean(),
                tool);
    }

    /** Whether the provider defines it, as it does web search, so that it has no schema of the user's. */
    public boolean builtIn() {
        String type = source.path("type").asText("function");
        boolean custom = type.equals("custom") && source.has("input_schema");
        return !definition(source).has("name") || !(type.equals("function") || custom);
    }

    /** Whether it has a schema, or says that it is a function: a name alone is any record's. */
    public boolean isTool() {
        JsonNode definition = definition(source);
        return definition.path("name").isTextual()
                && (source.path("type").asText().equals("function")
                        || SCHEMA_KEYS.stream()
                                .anyMatch(key -> definition.path(key).isObject()));
    }

    /** Its name, or the kind of a built-in tool that has none. */
    public String label() {
        return name.isEmpty() && builtIn() ? kind() : name;
    }

    /** The type of a built-in tool; Gemini and Converse spell it as the only key. */
    public String kind() {
        return source.path("type")
                .asText(source.propertyStream()
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(""));
    }

    public ToolDefinition withSchema(JsonNode changed) {
        return new ToolDefinition(name, description, changed, strict, deferred, source);
    }
}
