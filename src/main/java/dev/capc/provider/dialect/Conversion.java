package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries a request's tools, instructions and conversation into another dialect, and says what stays behind. */
record Conversion(Dialect from, Dialect to, List<String> notes) {
    /** The fields that hold what is carried over, or that only steer the cache. */
    private static final Set<String> CARRIED = Set.of(
            "model",
            "modelId",
            "messages",
            "input",
            "contents",
            "system",
            "instructions",
            "systemInstruction",
            "tools",
            "functions",
            "cache_control",
            "prompt_cache_options",
            "prompt_cache_retention",
            "anthropic_version");

    /** Settings that both of OpenAI's APIs have: where Chat Completions keeps each, and where Responses does. */
    private static final Map<String, String> CHAT_TO_RESPONSES = Stream.concat(
                    Stream.of(
                                    "temperature",
                                    "top_p",
                                    "stream",
                                    "store",
                                    "user",
                                    "metadata",
                                    "service_tier",
                                    "parallel_tool_calls",
                                    "prompt_cache_key",
                                    "safety_identifier")
                            .map(name -> Map.entry(name, "/" + name)),
                    Stream.of(
                            Map.entry("reasoning_effort", "/reasoning/effort"),
                            Map.entry("verbosity", "/text/verbosity")))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    /** Whether a body that passes for Chat Completions, for want of any sign, is as it stands one for Anthropic's API. */
    static boolean fits(JsonNode body, Dialect found, RequestFormat wanted) {
        return wanted == RequestFormat.ANTHROPIC
                && found.api() == Api.OPENAI_CHAT
                && !body.has("model")
                && Dialects.of(Api.ANTHROPIC_MESSAGES)
                        .detects(body.<ObjectNode>deepCopy().put("model", "claude"))
                && body.findValues("tool_calls").isEmpty()
                && body.findValues("image_url").isEmpty();
    }

    /** What a request holds that only its own API can say; empty when there is nothing. */
    static Optional<String> obstacle(Request request) {
        if (request.settings().serverState()) {
            return Optional.of("a part that the provider keeps");
        }
        return request.blocks().stream()
                .filter(block -> (block.kind() != Block.Kind.TEXT && block.kind() != Block.Kind.TOOL)
                        || (block.part() == Block.Part.MESSAGES && TypedContent.isSystemRole(block.role())))
                .findFirst()
                .map(block -> switch (block.kind()) {
                            case MEDIA -> "an image or file";
                            case OUTPUT_FORMAT -> "a schema for the answer";
                            case THINKING -> "the model's thinking";
                            case TOOL_CALL, TOOL_RESULT -> "a tool call";
                            case TEXT, TOOL -> "a later system message";
                        }
                        + " at " + block.place());
    }

    ObjectNode convert(JsonNode given, RequestWriter writer) {
        ObjectNode source = given.deepCopy();
        from.prepare(source, writer.model(), writer.model().cache().lifetimes().get(0));
        Request request = from.parse(source);
        obstacle(request).ifPresent(what -> {
            throw new InputException(
                    "is a request for another API (" + from.api().label() + ") and holds " + what
                            + ", which cannot be converted to " + to.api().label());
        });
        JsonPointer limit = from.outputLimit(source);
        // Only a limit that the user set is carried over.
        boolean limited = source.at(limit).isInt() && (from.api() != Api.ANTHROPIC_MESSAGES || given.has("max_tokens"));
        ObjectNode body = writer.compose(
                to,
                tools(ToolDefinition.listIn(source), to, notes),
                request.map(block -> block.withMarker(null)).blocks(),
                limited ? source.at(limit).asInt() : RequestWriter.outputLimit(writer.model()));
        source.withObject(limit.head()).remove(limit.last().getMatchingProperty());
        List<String> left = carrySettings(source, body);
        if (given.has("model") || given.has("modelId") || !left.isEmpty()) {
            notes.add("Converted from " + from.api().label() + " to " + to.api().label() + "."
                    + (left.isEmpty()
                            ? ""
                            : " These settings were not carried over: " + String.join(", ", left) + "."));
        }
        return body;
    }

    /** Returns the names of those that have no place in the new body. */
    private List<String> carrySettings(ObjectNode source, ObjectNode body) {
        if (source.path("toolConfig") instanceof ObjectNode config) {
            config.remove("tools");
        }
        boolean openAi = from.api() == Api.OPENAI_CHAT && to.api() == Api.OPENAI_RESPONSES;
        List<String> left = new ArrayList<>();
        source.forEachEntry((name, value) -> {
            String place = openAi ? CHAT_TO_RESPONSES.get(name) : null;
            if (place != null) {
                Places.set(body, JsonPointer.compile(place), value);
            } else if (openAi && name.equals("tool_choice")) {
                body.set(
                        name,
                        value.has("function")
                                ? Json.object().put("type", "function").set("name", value.at("/function/name"))
                                : value);
            } else if (!CARRIED.contains(name) && !(value.isObject() && value.isEmpty())) {
                left.add(name);
            }
        });
        return left;
    }

    /** The tools as another API can take them. Whatever has to change is noted. */
    static List<ToolDefinition> tools(List<ToolDefinition> tools, Dialect to, List<String> notes) {
        List<ToolDefinition> carried = new ArrayList<>();
        for (ToolDefinition tool : tools) {
            String refusal = to.format().label() + " would refuse the tool \"" + tool.label() + "\": ";
            if (tool.builtIn() && !BuiltInTools.exists(tool, to.api())) {
                Optional<ToolDefinition> own = BuiltInTools.counterpart(tool, to.api());
                own.ifPresent(carried::add);
                notes.add(refusal + "it is built into another API. "
                        + own.map(other -> "This one's \"" + other.label() + "\" stands in its place.")
                                .orElse("It was left out."));
            } else if (!tool.builtIn() && !tool.schema().has("type") && tool.schema() instanceof ObjectNode schema) {
                ObjectNode typed = Json.object().put("type", "object").setAll(schema);
                typed.putIfAbsent("properties", Json.object());
                carried.add(tool.withSchema(typed));
                notes.add(refusal + "its schema lacks \"type\": \"object\". That was added.");
            } else {
                carried.add(
                        tool.schema().path("type").asText().equals("OBJECT")
                                ? tool.withSchema(jsonSchema(tool.schema().deepCopy()))
                                : tool);
            }
        }
        if (tools.stream().anyMatch(ToolDefinition::deferred)
                && !Set.of(Api.ANTHROPIC_MESSAGES, Api.OPENAI_RESPONSES).contains(to.api())) {
            notes.add(to.api().label() + " has no defer_loading, so every tool is sent, and billed, on each call.");
        }
        if (to.api() == Api.GEMINI && tools.stream().anyMatch(tool -> Boolean.TRUE.equals(tool.strict()))) {
            notes.add(to.api().label() + " has no strict tools, so strict was left out.");
        }
        return carried;
    }

    /** Gemini's own schemas spell types in capitals. */
    private static JsonNode jsonSchema(JsonNode schema) {
        if (schema instanceof ObjectNode object && object.path("type").isTextual()) {
            object.put("type", object.path("type").asText().toLowerCase(Locale.ROOT));
        }
        Stream.of("properties", "anyOf").forEach(key -> schema.path(key).forEach(Conversion::jsonSchema));
        if (schema.has("items")) {
            jsonSchema(schema.path("items"));
        }
        return schema;
    }
}
