package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the providers demand of a tool's definition. */
final class ToolRules {
    private static final Pattern NAME = Pattern.compile("[\\w-]+");
    private static final Pattern GEMINI_NAME = Pattern.compile("[A-Za-z_][\\w.:-]*");
    private static final int LONGEST_NAME = 64;
    private static final int LONGEST_GEMINI_NAME = 128;
    private static final int MOST_CHAT_TOOLS = 128;
    private static final List<String> COMBINERS = List.of("anyOf", "oneOf", "allOf");

    private ToolRules() {}

    /** The three fields that every API has, under its own name for the schema. */
    static ObjectNode spelled(ToolDefinition tool, String schemaKey, JsonNode schema) {
        ObjectNode json = Json.object().put("name", tool.name());
        if (!tool.description().isEmpty()) {
            json.put("description", tool.description());
        }
        return json.set(schemaKey, schema);
    }

    static List<String> check(List<ToolDefinition> tools, Api api) {
        String provider = Dialects.of(api).format().label();
        List<String> faults = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (ToolDefinition tool : tools) {
            List<String> reasons = tool.builtIn() ? new ArrayList<>() : reasons(tool, api);
            if (tool.builtIn() && !BuiltInTools.exists(tool, api)) {
                reasons.add("this API has no such built-in tool");
            }
            if (!tool.name().isEmpty() && !seen.add(tool.name())) {
                reasons.add("an earlier tool has the same name, and names must be unique");
            }
            if (!reasons.isEmpty()) {
                faults.add(provider + " would refuse the tool \"" + tool.label() + "\": " + String.join("; ", reasons)
                        + ".");
            }
        }
        if (!tools.isEmpty() && tools.stream().allMatch(ToolDefinition::deferred)) {
            faults.add(provider + " would refuse these tools: all are deferred, so none is left to search for them.");
        }
        if (api == Api.OPENAI_CHAT && tools.size() > MOST_CHAT_TOOLS) {
            faults.add(
                    api.label() + " takes at most " + MOST_CHAT_TOOLS + " tools, and there are " + tools.size() + ".");
        }
        return faults;
    }

    private static List<String> reasons(ToolDefinition tool, Api api) {
        List<String> reasons = new ArrayList<>();
        boolean gemini = api == Api.GEMINI;
        if (!(gemini ? GEMINI_NAME : NAME).matcher(tool.name()).matches()) {
            reasons.add(
                    gemini
                            ? "a name must start with a letter or _, and hold only letters, digits, _ . : and -"
                            : "a name may hold only letters, digits, _ and -");
        }
        int longest = gemini ? LONGEST_GEMINI_NAME : LONGEST_NAME;
        if (tool.name().length() > longest) {
            reasons.add("its name has " + tool.name().length() + " characters, and the limit is " + longest);
        }
        if (!tool.schema().path("type").asText().equalsIgnoreCase("object")) {
            reasons.add("its schema must have \"type\": \"object\"");
        }
        COMBINERS.stream()
                .filter(key -> !gemini && tool.schema().has(key))
                .forEach(key -> reasons.add("its schema has " + key + " at the root"));
        if (Boolean.TRUE.equals(tool.strict())) {
            strictness(tool.schema(), Dialects.of(api).format() == RequestFormat.OPENAI)
                    .ifPresent(reasons::add);
        }
        return reasons;
    }

    /** The first object in a strict schema that is left open. */
    private static Optional<String> strictness(JsonNode schema, boolean allRequired) {
        if (schema.path("type").asText().equals("object")
                && schema.path("additionalProperties").asBoolean(true)) {
            return Optional.of("it is strict, so each object needs \"additionalProperties\": false");
        }
        if (allRequired
                && schema.path("required").size() < schema.path("properties").size()) {
            return Optional.of("it is strict, so every property must be listed as required");
        }
        return Stream.concat(
                        Stream.of("properties", "$defs", "anyOf")
                                .flatMap(key -> schema.path(key).valueStream()),
                        Stream.of(schema.path("items")).filter(JsonNode::isObject))
                .flatMap(inner -> strictness(inner, allRequired).stream())
                .findFirst();
    }
}
