package dev.capc.compress.structured;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.ToolDefinition;
import dev.capc.support.io.Json;
import dev.capc.text.segment.Part;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Walks a tool catalogue or a request body, and decides what in it may be shortened. */
final class StructureSegmenter {
    /** MCP's fields for the client's own use, which no model is shown. */
    private static final Set<String> NEVER_SEEN =
            Set.of("annotations", "icons", "_meta", "title", "outputSchema", "execution");

    private static final Set<String> SCHEMA_KEYS =
            Set.of("input_schema", "inputSchema", "parameters", "parametersJsonSchema", "parameters_json_schema");

    private static final Set<String> SCHEMA_MAPS = Set.of("properties", "patternProperties", "$defs", "definitions");
    private static final Set<String> SCHEMA_HOLDERS =
            Set.of("items", "prefixItems", "additionalProperties", "anyOf", "oneOf", "allOf", "not", "json");
    /** A message this long is a document, not a turn of conversation. */
    private static final int DOCUMENT_CHARACTERS = 4000;

    private final SegmentedJson out = new SegmentedJson();

    private StructureSegmenter() {}

    static SegmentedJson write(JsonNode root) {
        StructureSegmenter writer = new StructureSegmenter();
        writer.root(root);
        writer.out.structure("\n");
        return writer.out;
    }

    private void root(JsonNode root) {
        if (root.isArray()) {
            array(root, "\n", isChat(root) ? this::message : this::tool);
            return;
        }
        object(root, (key, value) -> {
            switch (value.isContainerNode() || value.isTextual() ? key : "") {
                case "result", "toolConfig", "config" -> root(value);
                case "tools", "functions", "functionDeclarations", "function_declarations" ->
                    array(value, "\n", this::tool);
                case "system", "instructions", "systemInstruction", "system_instruction" -> content(value, true);
                case "messages", "input", "contents" -> array(value, "\n", this::message);
                default -> verbatim(value);
            }
        });
    }

    /** Whether this is a list of messages, and not of records that happen to have a role. */
    static boolean isChat(JsonNode list) {
        return list.isArray()
                && list.valueStream().anyMatch(message -> message.has("content") || message.has("parts"))
                && list.path(0).path("role").asText().matches("system|developer|user|assistant|model");
    }

    private void message(JsonNode message) {
        String role = message.path("role").asText("user");
        object(message, (key, value) -> {
            if ((key.equals("content") || key.equals("parts")) && role.matches("system|developer|user")) {
                content(value, !role.equals("user"));
            } else {
                verbatim(value);
            }
        });
    }

    private void content(JsonNode content, boolean system) {
        if (content.isTextual()
                && !content.asText().isBlank()
                && (system || content.asText().length() >= DOCUMENT_CHARACTERS)) {
            // The first sentence stays, since providers refuse an empty text block.
            out.prose(content.asText(), system ? Part.Purpose.PROMPT : Part.Purpose.TEXT, "");
        } else if (content.isObject()) {
            object(content, (key, value) -> {
                if (key.equals("text") || key.equals("parts")) {
                    content(value, system);
                } else {
                    verbatim(value);
                }
            });
        } else {
            array(content, "", block -> content(block, system));
        }
    }

    private void tool(JsonNode tool) {
        out.flush();
        if (tool.has("functionDeclarations") || tool.has("function_declarations")) {
            root(tool);
            return;
        } else if (!ToolDefinition.definition(tool).path("name").isTextual()) {
            verbatim(tool);
            return;
        }
        String name = ToolDefinition.definition(tool).path("name").asText();
        ObjectNode seen = Json.object().setAll((ObjectNode) tool);
        seen.remove(NEVER_SEEN);
        object(seen, (key, value) -> toolField(name, key, value));
    }

    private void toolField(String name, String key, JsonNode value) {
        if (key.equals("function") || key.equals("toolSpec")) {
            object(value, (innerKey, inner) -> toolField(name, innerKey, inner));
        } else if (key.equals("description")
                && value.isTextual()
                && !value.asText().isBlank()) {
            // The first sentence stays: a tool with no description is seldom chosen.
            out.prose(value.asText(), Part.Purpose.DESCRIPTION, name);
        } else if (SCHEMA_KEYS.contains(key)) {
            schema(value, name);
        } else {
            verbatim(value);
        }
    }

    /** Descends only where a schema stands, so a default or an example that has a "description" is left alone. */
    private void schema(JsonNode schema, String owner) {
        if (!schema.isObject()) {
            array(schema, "", item -> schema(item, owner));
            return;
        }
        out.structure("{");
        boolean needsComma = false;
        for (Map.Entry<String, JsonNode> field : schema.properties()) {
            String opening = (needsComma ? "," : "") + TextNode.valueOf(field.getKey()) + ":";
            JsonNode value = field.getValue();
            if (field.getKey().equals("description")
                    && value.isTextual()
                    && !value.asText().isBlank()) {
                out.optionalProse(opening, value.asText(), !needsComma && schema.size() > 1 ? "," : "", owner);
                continue;
            }
            out.structure(opening);
            needsComma = true;
            if (SCHEMA_MAPS.contains(field.getKey())) {
                object(value, (name, property) -> schema(property, owner + "." + name));
            } else if (SCHEMA_HOLDERS.contains(field.getKey())) {
                schema(value, owner);
            } else {
                verbatim(value);
            }
        }
        out.structure("}");
    }

    private void object(JsonNode object, BiConsumer<String, JsonNode> value) {
        if (!object.isObject()) {
            verbatim(object);
            return;
        }
        String comma = "";
        out.structure("{");
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            out.structure(comma + TextNode.valueOf(field.getKey()) + ":");
            value.accept(field.getKey(), field.getValue());
            comma = ",";
        }
        out.structure("}");
    }

    private void array(JsonNode array, String lineBreak, Consumer<JsonNode> item) {
        if (!array.isArray()) {
            verbatim(array);
            return;
        }
        out.structure("[");
        for (int i = 0; i < array.size(); i++) {
            out.structure((i == 0 ? "" : ",") + lineBreak);
            item.accept(array.get(i));
        }
        out.structure("]");
    }

    private void verbatim(JsonNode value) {
        out.structure(value.toString());
    }
}
