package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import java.util.List;

/** Reads the messages of transcripts and the replies in responses, with the dialect of the API that they are in. */
public final class Messages {
    private Messages() {}

    /** The blocks of one message, or of one item of the Responses API. */
    public static List<Block> blocks(Api api, JsonNode message) {
        ObjectNode body = Json.object();
        body.putArray(api == Api.GEMINI ? "contents" : api == Api.OPENAI_RESPONSES ? "input" : "messages")
                .add(message);
        return Dialects.of(api).parse(body).blocks();
    }

    public static List<Block> text(String role, String text) {
        return blocks(Api.OPENAI_CHAT, Json.object().put("role", role).put("content", text));
    }

    /** Empty when the response holds only usage. */
    public static List<Block> replyIn(JsonNode response) {
        if (response.path("choices").path(0).path("message").isObject()) {
            return blocks(Api.OPENAI_CHAT, response.path("choices").path(0).path("message"));
        }
        if (response.path("candidates").path(0).path("content").isObject()) {
            return blocks(Api.GEMINI, response.path("candidates").path(0).path("content"));
        }
        JsonNode output = response.path("output");
        if (output.isArray()) {
            return output.valueStream()
                    .flatMap(item -> blocks(Api.OPENAI_RESPONSES, item).stream())
                    .toList();
        }
        if (output.path("message").isObject()) {
            return blocks(Api.BEDROCK_CONVERSE, output.path("message"));
        }
        return response.hasNonNull("content")
                ? blocks(
                        Api.ANTHROPIC_MESSAGES,
                        Json.object().put("role", "assistant").set("content", response.path("content")))
                : List.of();
    }
}
