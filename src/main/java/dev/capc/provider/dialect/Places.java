package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Block;
import java.util.List;

/** Finds and changes what stands at a block's place in a body. */
public final class Places {
    private Places() {}

    /** @param place such as {@code messages[2].content[0]} */
    public static JsonPointer pointer(String place) {
        return JsonPointer.compile("/" + place.replace("]", "").replaceAll("[.\\[]", "/"));
    }

    /** Makes the objects on the way, where they are missing. */
    public static void set(ObjectNode body, JsonPointer at, JsonNode value) {
        if (body.at(at.head()) instanceof ArrayNode list) {
            list.set(at.last().getMatchingIndex(), value);
        } else {
            body.withObject(at.head()).set(at.last().getMatchingProperty(), value);
        }
    }

    /** Where a block of text has its words: at its place, or in a field there. */
    public static JsonPointer textOf(JsonNode body, Block block) {
        JsonPointer at = pointer(block.place());
        return body.at(at).isObject() ? at.appendProperty("text") : at;
    }

    /** Only blocks take markers, so plain text is first turned into one. Says where the block then is. */
    static JsonPointer asBlock(ObjectNode body, Block block, Dialect dialect) {
        JsonPointer at = pointer(block.place());
        if (!body.at(at).isTextual()) {
            return at;
        }
        ObjectNode made = dialect.textBlock(body.at(at).asText());
        boolean listed = body.at(at.head()).isArray();
        set(body, at, listed ? made : body.arrayNode().add(made));
        return listed ? at : at.appendIndex(0);
    }

    /** @param at an item of a list */
    static void insertAfter(ObjectNode body, JsonPointer at, JsonNode item) {
        ((ArrayNode) body.at(at.head())).insert(at.last().getMatchingIndex() + 1, item);
    }

    /** Gives a new body its messages, for APIs in which each is a role and a list of blocks. */
    static ObjectNode withTurns(
            ObjectNode body,
            String messagesField,
            String modelRole,
            String blocksField,
            List<List<Block>> turns,
            Dialect dialect) {
        ArrayNode messages = body.putArray(messagesField);
        for (List<Block> turn : turns) {
            ArrayNode blocks = messages.addObject()
                    .put("role", turn.get(0).fromModel() ? modelRole : "user")
                    .putArray(blocksField);
            turn.forEach(block -> blocks.add(dialect.textBlock(block.text())));
        }
        return body;
    }

    /** For APIs whose roles must alternate: the block joins the last message, if that is the user's. */
    static JsonPointer joinUserTurn(ObjectNode body, String messagesField, String blocksField, ObjectNode block) {
        ArrayNode messages = body.withArrayProperty(messagesField);
        JsonNode last = messages.path(messages.size() - 1);
        if (!last.path(blocksField).isArray()
                || !last.path("role").asText("user").equals("user")) {
            last = messages.addObject().put("role", "user");
        }
        ArrayNode blocks = ((ObjectNode) last).withArrayProperty(blocksField).add(block);
        return JsonPointer.compile("/" + messagesField + "/" + (messages.size() - 1) + "/" + blocksField + "/"
                + (blocks.size() - 1) + "/text");
    }
}
