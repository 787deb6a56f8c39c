package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.TextSize;
import dev.capc.support.io.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and marks the blocks with a {@code type} that Anthropic's and OpenAI's APIs use. Their spellings do not collide, and
 * gateways mix them, so the three dialects share one reader.
 */
final class TypedContent {
    private static final List<String> MARKER_FIELDS = List.of("cache_control", "prompt_cache_breakpoint");
    private static final Set<String> MEDIA_TYPES =
            Set.of("image", "image_url", "input_image", "document", "file", "input_file", "input_audio");

    /** The identity of a message that the provider takes out again, and that may therefore carry no marker. */
    static final String PASSING = "<passing>";

    private final BlockList blocks = new BlockList();
    private boolean passing;

    private final Api api;
    private final Map<String, JsonNode> deferred = new HashMap<>();

    private TypedContent(Api api) {
        this.api = api;
    }

    /** @param messages the field that holds the conversation */
    static Request parse(Api api, JsonNode body, String messages) {
        TypedContent reader = new TypedContent(api);
        reader.tools("tools", body.path("tools"));
        reader.tools("functions", body.path("functions"));
        reader.outputFormat("response_format", body.path("response_format"));
        reader.outputFormat("text.format", body.path("text").path("format"));
        reader.outputFormat("output_config.format", body.path("output_config").path("format"));
        reader.outputFormat("output_format", body.path("output_format"));
        reader.system("system", body.path("system"));
        reader.system("instructions", body.path("instructions"));
        reader.messages(messages, body.path(messages));
        List<Block> blocks = reader.blocks.blocks();
        return new Request(api, body.path("model").asText(""), blocks, SettingsReader.of(body, blocks), body);
    }

    /** Only where markers can stand, so a parameter or an argument of the same name is left alone. */
    static void unmark(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(MARKER_FIELDS);
        }
        for (String list : List.of("tools", "system", "messages", "input", "content", "output", "tool_calls")) {
            if (node.path(list).isArray()) {
                node.path(list).forEach(TypedContent::unmark);
            }
        }
    }

    /** Adds a message with plain text, and says where the text stands. */
    static JsonPointer addUserMessage(ObjectNode body, String field, String text) {
        ArrayNode messages = body.withArrayProperty(field);
        messages.addObject().put("role", "user").put("content", text);
        return JsonPointer.compile("/" + field + "/" + (messages.size() - 1) + "/content");
    }

    static boolean isSystemRole(String role) {
        return role.equals("system") || role.equals("developer");
    }

    static @Nullable String marker(JsonNode holder) {
        for (String field : MARKER_FIELDS) {
            if (holder.path(field).isObject()) {
                return holder.path(field).path("ttl").asText("");
            }
        }
        return null;
    }

    private void tools(String field, JsonNode tools) {
        for (int i = 0; tools.isArray() && i < tools.size(); i++) {
            JsonNode tool = tools.get(i);
            if (api == Api.ANTHROPIC_MESSAGES && tool.path("defer_loading").asBoolean()) {
                // It is outside the prompt, and so outside the cache, until the model finds it.
                deferred.put(tool.path("name").asText(), tool);
                continue;
            }
            JsonNode definition = tool.path("function").isObject() ? tool.path("function") : tool;
            add(Block.Kind.TOOL, field + "[" + i + "]", unmarked(definition).toString(), "", tool);
            if (api == Api.OPENAI_RESPONSES
                    && (isDeferred(tool) || tool.path("tools").valueStream().anyMatch(TypedContent::isDeferred))) {
                blocks.sizeLastAs(shownWhileDeferred(tool).toString());
            } else if (tool.path("type").asText().startsWith("tool_search") && !tool.has("parameters")) {
                blocks.sizeLast(new TextSize(Deferral.SEARCH_TOOL_TOKENS, 0));
            }
        }
    }

    private static boolean isDeferred(JsonNode tool) {
        return tool.path("defer_loading").asBoolean();
    }

    /** OpenAI keeps a deferred tool's name and description in the prompt; in a namespace, only the namespace's. */
    private static JsonNode shownWhileDeferred(JsonNode tool) {
        ObjectNode shown =
                tool.<ObjectNode>deepCopy().retain("name", "description", "server_label", "server_description");
        tool.path("tools")
                .valueStream()
                .filter(member -> !isDeferred(member))
                .forEach(member -> shown.withArrayProperty("tools").add(member));
        return shown;
    }

    static boolean isPassing(JsonNode message) {
        return !message.path("clear_at").asText("never").equals("never");
    }

    private void outputFormat(String field, JsonNode format) {
        JsonNode schema = format.path("json_schema").isObject() ? format.path("json_schema") : format;
        if (schema.has("schema")) {
            add(Block.Kind.OUTPUT_FORMAT, field, schema.path("schema").toString(), "", format);
        }
    }

    private void system(String field, JsonNode content) {
        blocks.beginMessage(Block.Part.SYSTEM, "");
        content(field, content);
        blocks.endMessage(null);
    }

    private void messages(String field, JsonNode messages) {
        if (messages.isTextual()) {
            blocks.beginMessage(Block.Part.MESSAGES, "user");
            content(field, messages);
            blocks.endMessage(null);
        }
        for (int i = 0; messages.isArray() && i < messages.size(); i++) {
            message(field + "[" + i + "]", messages.get(i));
        }
    }

    private void message(String place, JsonNode message) {
        String type = message.path("type").asText("");
        String role = message.path("role").asText(type.endsWith("_output") ? "tool" : "assistant");
        // Only the opening system messages are the system prompt.
        boolean opening = blocks.part() != Block.Part.MESSAGES && isSystemRole(role);
        passing = isPassing(message);
        blocks.beginMessage(opening ? Block.Part.SYSTEM : Block.Part.MESSAGES, role);
        if (message.path("tools").isArray()) {
            loaded(place, message.path("tools"), message.path("call_id").asText(""), message);
        } else if (!message.has("role")) {
            item(place, message);
        } else if (role.equals("tool") || role.equals("function")) {
            result(place, message.path("content"), message.path("tool_call_id").asText(""), message);
        } else {
            content(place + ".content", message.path("content"));
            JsonNode calls = message.path("tool_calls");
            for (int i = 0; calls.isArray() && i < calls.size(); i++) {
                JsonNode call = calls.get(i);
                call(
                        place + ".tool_calls[" + i + "]",
                        call.path("function"),
                        call.path("id").asText(""),
                        call);
            }
            if (message.path("function_call").isObject()) {
                call(place + ".function_call", message.path("function_call"), "", message);
            }
        }
        // Gateways let a marker sit on the message itself, and move it to the last block.
        blocks.endMessage(marker(message));
    }

    private void content(String place, JsonNode content) {
        if (content.isTextual() && !content.asText().isEmpty()) {
            add(Block.Kind.TEXT, place, content.asText(), "", content);
        }
        for (int i = 0; content.isArray() && i < content.size(); i++) {
            item(place + "[" + i + "]", content.get(i));
        }
    }

    private void item(String place, JsonNode item) {
        String type = item.path("type").asText("");
        String id = item.path("call_id")
                .asText(item.path("tool_use_id").asText(item.path("id").asText("")));
        List<JsonNode> found = referenced(item);
        if (!found.isEmpty()) {
            loaded(place, found, id, item);
        } else if (item.isTextual() || item.path("text").isTextual()) {
            add(Block.Kind.TEXT, place, item.path("text").asText(item.asText()), "", item);
        } else if (type.endsWith("tool_use") || type.endsWith("_call")) {
            call(place, item, id, item);
        } else if (type.endsWith("tool_result") || type.endsWith("_output")) {
            result(place, item.has("output") ? item.path("output") : item.path("content"), id, item);
        } else if (type.endsWith("thinking") || type.equals("reasoning")) {
            add(Block.Kind.THINKING, place, item.path("thinking").asText(""), digest(item), item);
        } else if (MEDIA_TYPES.contains(type)) {
            boolean plain = item.path("source").path("type").asText().equals("text");
            String cited = item.path("citations").path("enabled").asBoolean() ? Block.CITED : "";
            add(
                    Block.Kind.MEDIA,
                    place,
                    plain ? item.path("source").path("data").asText() : "",
                    digest(item) + cited,
                    item);
        } else {
            add(Block.Kind.TEXT, place, unmarked(item).toString(), "", item);
        }
    }

    /** The deferred definitions that a search's result or a {@code tool_addition} brings into the prompt. */
    private List<JsonNode> referenced(JsonNode item) {
        return deferred.isEmpty()
                ? List.of()
                : Stream.of(
                                item.path("content").valueStream(),
                                item.at("/content/tool_references").valueStream(),
                                Stream.of(item.path("tool"))
                                        .filter(tool ->
                                                item.path("type").asText().equals("tool_addition")))
                        .flatMap(pieces -> pieces)
                        .filter(piece -> piece.path("type").asText().equals("tool_reference"))
                        .flatMap(reference -> Stream.ofNullable(deferred.get(reference
                                .path("tool_name")
                                .asText(reference.path("name").asText()))))
                        .toList();
    }

    /** A definition that has been loaded is read where it stands, and is billed as a tool is. */
    private void loaded(String place, Iterable<JsonNode> definitions, String id, JsonNode holder) {
        StringBuilder text = new StringBuilder();
        definitions.forEach(text::append);
        add(Block.Kind.TOOL_RESULT, place, text.toString(), id + Block.DEFINITIONS, holder);
    }

    private void call(String place, JsonNode call, String id, JsonNode holder) {
        JsonNode arguments = call.has("input") ? call.path("input") : call.path("arguments");
        add(Block.Kind.TOOL_CALL, place, BlockList.callText(call.path("name").asText(), arguments), id, holder);
    }

    private void result(String place, JsonNode content, String id, JsonNode holder) {
        StringBuilder text = new StringBuilder();
        StringBuilder identity =
                new StringBuilder(id).append(holder.path("is_error").asBoolean() ? " failed" : "");
        JsonNode marked = holder;
        for (JsonNode piece : content.isArray() ? content : List.of(content)) {
            marked = marker(piece) == null ? marked : piece;
            if (MEDIA_TYPES.contains(piece.path("type").asText())) {
                identity.append(digest(piece));
            } else if (piece.isValueNode() || piece.has("text")) {
                text.append(piece.path("text").asText(piece.asText("")));
            } else {
                text.append(unmarked(piece));
            }
        }
        add(Block.Kind.TOOL_RESULT, place, text.toString(), identity.toString(), marked);
    }

    private void add(Block.Kind kind, String place, String text, String identity, JsonNode holder) {
        blocks.add(kind, place, text, passing ? PASSING : identity, marker(holder));
    }

    private static String digest(JsonNode item) {
        return BlockList.digest(unmarked(item), item.path("type").asText().contains("image"));
    }

    /** A marker is no part of the cache key: moving it changes nothing. */
    private static JsonNode unmarked(JsonNode node) {
        return node instanceof ObjectNode object && MARKER_FIELDS.stream().anyMatch(node::has)
                ? Json.object().<ObjectNode>setAll(object).without(MARKER_FIELDS)
                : node;
    }
}
