package dev.capc.prompt;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.text.InputException;
import java.util.List;

/** Reads the body of an Anthropic Messages, OpenAI Chat Completions or OpenAI Responses request. */
public final class RequestParser {
    private static final List<String> CHAT_FIELDS = List.of(
            "max_completion_tokens", "response_format", "stream_options", "prompt_cache_key", "prompt_cache_options");

    private RequestParser() {}

    public static boolean isRequest(JsonNode body) {
        return body.path("messages").isArray()
                || body.path("input").isArray()
                || (body.path("input").isTextual() && body.has("model"));
    }

    /** @throws InputException when it is not a request body; the message names no file */
    public static Request parse(JsonNode body) {
        if (!isRequest(body)) {
            throw new InputException("not a request body: it has neither \"messages\" nor \"input\"");
        }
        BlockReader reader = new BlockReader();
        reader.tools("tools", body.path("tools"));
        reader.tools("functions", body.path("functions"));
        reader.outputFormat("response_format", body.path("response_format"));
        reader.outputFormat("text.format", body.path("text").path("format"));
        reader.outputFormat("output_config.format", body.path("output_config").path("format"));
        reader.outputFormat("output_format", body.path("output_format"));
        reader.system("system", body.path("system"));
        reader.system("instructions", body.path("instructions"));
        String field = body.path("messages").isArray() ? "messages" : "input";
        reader.messages(field, body.path(field));
        List<Block> blocks = reader.blocks();
        return new Request(api(body), body.path("model").asText(""), blocks, RequestSettings.of(body, blocks));
    }

    private static Api api(JsonNode body) {
        if (!body.path("messages").isArray()) {
            return Api.OPENAI_RESPONSES;
        }
        if (body.has("system")
                || body.has("anthropic_version")
                || body.path("tools").path(0).has("input_schema")) {
            return Api.ANTHROPIC_MESSAGES;
        }
        boolean chat = CHAT_FIELDS.stream().anyMatch(body::has)
                || body.path("tools").path(0).has("function")
                || BlockReader.isSystemRole(
                        body.path("messages").path(0).path("role").asText())
                || !body.path("model").asText("").contains("claude");
        return chat ? Api.OPENAI_CHAT : Api.ANTHROPIC_MESSAGES;
    }
}
