package dev.capc.prompt;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.text.io.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Collects the blocks of one body. The three APIs' spellings do not collide, so one reader takes them all. */
final class BlockReader {
    static final String IMAGE = "<image>";
    static final String CITED = "<cited>";
    private static final List<String> MARKER_FIELDS = List.of("cache_control", "prompt_cache_breakpoint");
    private static final Set<String> MEDIA_TYPES =
            Set.of("image", "image_url", "input_image", "document", "file", "input_file", "input_audio");

    private final List<Block> blocks = new ArrayList<>();
    private Block.Part part = Block.Part.TOOLS;
    private String role = "";

    List<Block> blocks() {
        return blocks;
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

    void tools(String field, JsonNode tools) {
        for (int i = 0; tools.isArray() && i < tools.size(); i++) {
            JsonNode tool = tools.get(i);
            JsonNode definition = tool.path("function").isObject() ? tool.path("function") : tool;
            add(Block.Kind.TOOL, field + "[" + i + "]", unmarked(definition).toString(), "", tool);
        }
    }

    void outputFormat(String field, JsonNode format) {
        JsonNode schema = format.path("json_schema").isObject() ? format.path("json_schema") : format;
        if (schema.has("schema")) {
            add(Block.Kind.OUTPUT_FORMAT, field, schema.path("schema").toString(), "", format);
        }
    }

    void system(String field, JsonNode content) {
        part = Block.Part.SYSTEM;
        int first = blocks.size();
        content(field, content);
        endMessage(first, MissingNode.getInstance());
    }

    void messages(String field, JsonNode messages) {
        if (messages.isTextual()) {
            message(field, Json.object().put("role", "user").put("content", messages.asText()));
        }
        for (int i = 0; messages.isArray() && i < messages.size(); i++) {
            message(field + "[" + i + "]", messages.get(i));
        }
    }

    private void message(String place, JsonNode message) {
        String type = message.path("type").asText("");
        role = message.path("role").asText(type.endsWith("_output") ? "tool" : "assistant");
        // Only the opening system messages are the system prompt.
        part = part != Block.Part.MESSAGES && isSystemRole(role) ? Block.Part.SYSTEM : Block.Part.MESSAGES;
        int first = blocks.size();
        if (!message.has("role")) {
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
        endMessage(first, message);
    }

    /** Gateways let a marker sit on the message itself, and move it to the last block. */
    private void endMessage(int first, JsonNode message) {
        if (blocks.size() > first) {
            Block last = blocks.get(blocks.size() - 1).endingMessage();
            blocks.set(blocks.size() - 1, last.marker() == null ? last.withMarker(marker(message)) : last);
        }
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
        if (item.isTextual() || item.path("text").isTextual()) {
            add(Block.Kind.TEXT, place, item.path("text").asText(item.asText()), "", item);
        } else if (type.endsWith("tool_use") || type.endsWith("_call")) {
            call(place, item, id, item);
        } else if (type.endsWith("tool_result") || type.endsWith("_output")) {
            result(place, item.has("output") ? item.path("output") : item.path("content"), id, item);
        } else if (type.endsWith("thinking") || type.equals("reasoning")) {
            add(Block.Kind.THINKING, place, item.path("thinking").asText(""), digest(item), item);
        } else if (MEDIA_TYPES.contains(type)) {
            boolean plain = item.path("source").path("type").asText().equals("text");
            String cited = item.path("citations").path("enabled").asBoolean() ? CITED : "";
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

    private void call(String place, JsonNode call, String id, JsonNode holder) {
        JsonNode arguments = call.has("input") ? call.path("input") : call.path("arguments");
        String text = "{\"name\":" + TextNode.valueOf(call.path("name").asText()) + ",\"input\":"
                + (arguments.isTextual() ? arguments.asText() : arguments.toString()) + "}";
        add(Block.Kind.TOOL_CALL, place, text, id, holder);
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
        blocks.add(new Block(part, kind, place, role, text, identity, false, marker(holder)));
    }

    private static String digest(JsonNode item) {
        CRC32C sum = new CRC32C();
        sum.update(unmarked(item).toString().getBytes(StandardCharsets.UTF_8));
        return (item.path("type").asText().contains("image") ? IMAGE : "") + Long.toHexString(sum.getValue());
    }

    /** A marker is no part of the cache key: moving it changes nothing. */
    private static JsonNode unmarked(JsonNode node) {
        return node instanceof ObjectNode object && MARKER_FIELDS.stream().anyMatch(node::has)
                ? Json.object().<ObjectNode>setAll(object).without(MARKER_FIELDS)
                : node;
    }
}
