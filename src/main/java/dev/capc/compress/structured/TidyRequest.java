package dev.capc.compress.structured;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleMap;
import dev.capc.support.io.LooseJson;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.tidy.Tidy;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tidies what a model reads in a request or a tool catalogue. The JSON around it is never billed. */
public final class TidyRequest {
    private static final Set<String> PROSE =
            Set.of("system", "instructions", "content", "text", "description", "output");

    /** Values that a tool is given or compares with. */
    private static final Set<String> DATA = Set.of("default", "enum", "const", "examples", "arguments", "args");

    private TidyRequest() {}

    static JsonNode of(JsonNode root) {
        JsonNode copy = root.deepCopy();
        tidy(copy, false);
        return copy;
    }

    public static String prose(String text) {
        if (text.isBlank()) {
            return text;
        }
        Document document = Document.of(new SourceText("text", text, Syntax.PROSE));
        RoleMap roles = new RoleMap(document, List.of());
        return Tidy.of(document, segment -> roles.role(segment) == Role.REFERENCE);
    }

    /** @param result whether this is a tool's result, which may be a file whose every space matters, so that only JSON is tidied */
    private static void tidy(JsonNode node, boolean result) {
        if (!(node instanceof ObjectNode object)) {
            node.forEach(item -> tidy(item, result));
            return;
        }
        if (node.path("role").asText().matches("assistant|model") || node.has("citations")) {
            return;
        }
        boolean inResult = result
                || node.has("tool_use_id")
                || node.has("tool_call_id")
                || node.has("call_id")
                || node.has("toolUseId");
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if (value.isTextual() && PROSE.contains(field.getKey())) {
                String text = value.asText();
                field.setValue(
                        TextNode.valueOf(inResult ? LooseJson.compact(text).orElse(text) : prose(text)));
            } else if (!DATA.contains(field.getKey())) {
                tidy(value, inResult);
            }
        }
    }
}
