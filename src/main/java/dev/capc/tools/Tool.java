package dev.capc.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.ToolDefinition;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One tool of a catalogue.
 *
 * @param server empty when the catalogue does not say
 * @param ownName what its server calls it, which differs from its name where two servers share one
 */
public record Tool(ToolDefinition definition, String server, String ownName) {
    static final String SEPARATOR = "__";
    private static final Pattern QUALIFIED = Pattern.compile("(?:mcp__)?(.+?)__(.+)");

    /** @param otherwise the server of a tool that names none */
    static Tool of(ToolDefinition definition, String otherwise) {
        Matcher parts = QUALIFIED.matcher(definition.name());
        boolean qualified = parts.matches();
        return new Tool(
                definition,
                definition.source().at("/_meta/server").asText(qualified ? parts.group(1) : otherwise),
                qualified ? parts.group(2) : definition.name());
    }

    public String name() {
        return definition.name();
    }

    /** With its server before its name. */
    Tool qualified() {
        ObjectNode source = definition.source().deepCopy();
        ((ObjectNode) ToolDefinition.definition(source)).put("name", identifier(server) + SEPARATOR + ownName);
        return new Tool(ToolDefinition.of(source), server, ownName);
    }

    /** With only the characters that providers take in a name. */
    static String identifier(String words) {
        return words.replaceAll("[^\\w-]", "_");
    }

    /** Its parameters' names, at any depth. */
    String parameters() {
        return definition.schema().findValues("properties").stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" "));
    }
}
