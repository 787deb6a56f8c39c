package dev.capc.measure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.util.List;

/**
 * A reply in the shape of whichever API was called.
 *
 * @param said its text; one that starts with "!" is a list of tools to call
 */
record FakeReply(String said, int plain, int read, int written, int output, boolean cutOff) {
    ObjectNode at(String path) {
        return switch (path.replaceFirst(".*[/:]", "")) {
            case "completions" -> chat();
            case "responses" -> responses();
            case "generateContent" -> gemini();
            case "converse" -> converse();
            default -> message();
        };
    }

    private List<String> tools() {
        return said.startsWith("!") ? List.of(said.substring(1).split(",", -1)) : List.of();
    }

    private String text() {
        return tools().isEmpty() ? said : "";
    }

    private ObjectNode message() {
        ObjectNode reply = Json.object().put("model", "fake").put("stop_reason", cutOff ? "max_tokens" : "end_turn");
        ArrayNode content = reply.putArray("content");
        content.addObject().put("type", "text").put("text", text());
        tools().forEach(name -> content.addObject().put("type", "tool_use").put("name", name));
        reply.putObject("usage")
                .put("input_tokens", plain)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", output);
        return reply;
    }

    private ObjectNode chat() {
        ObjectNode reply = Json.object().put("model", "fake");
        ObjectNode message = reply.putArray("choices")
                .addObject()
                .put("finish_reason", cutOff ? "length" : "stop")
                .putObject("message")
                .put("content", tools().isEmpty() ? said : null);
        tools().forEach(name -> message.withArrayProperty("tool_calls")
                .addObject()
                .putObject("function")
                .put("name", name));
        reply.putObject("usage")
                .put("prompt_tokens", plain + read)
                .put("completion_tokens", output)
                .putObject("prompt_tokens_details")
                .put("cached_tokens", read);
        return reply;
    }

    private ObjectNode responses() {
        ObjectNode reply = Json.object().put("model", "fake").put("status", cutOff ? "incomplete" : "completed");
        ArrayNode items = reply.putArray("output");
        items.addObject().put("type", "reasoning").putArray("summary");
        items.addObject()
                .put("type", "message")
                .putArray("content")
                .addObject()
                .put("type", "output_text")
                .put("text", text());
        tools().forEach(name -> items.addObject().put("type", "function_call").put("name", name));
        reply.putObject("usage")
                .put("input_tokens", plain + read)
                .put("output_tokens", output)
                .putObject("input_tokens_details")
                .put("cached_tokens", read);
        return reply;
    }

    private ObjectNode gemini() {
        ObjectNode reply = Json.object();
        ArrayNode parts = reply.putArray("candidates")
                .addObject()
                .put("finishReason", cutOff ? "MAX_TOKENS" : "STOP")
                .putObject("content")
                .putArray("parts");
        parts.addObject().put("thought", true).put("text", "Hmm.");
        parts.addObject().put("text", text());
        tools().forEach(name -> parts.addObject().putObject("functionCall").put("name", name));
        reply.putObject("usageMetadata")
                .put("promptTokenCount", plain + read)
                .put("cachedContentTokenCount", read)
                .put("thoughtsTokenCount", output)
                .put("totalTokenCount", plain + read + output);
        return reply;
    }

    private ObjectNode converse() {
        ObjectNode reply = Json.object().put("stopReason", cutOff ? "max_tokens" : "end_turn");
        ArrayNode content = reply.withArray("/output/message/content");
        content.addObject().put("text", text());
        tools().forEach(name -> content.addObject().putObject("toolUse").put("name", name));
        reply.putObject("usage")
                .put("inputTokens", plain)
                .put("cacheReadInputTokens", read)
                .put("cacheWriteInputTokens", written)
                .put("outputTokens", output);
        return reply;
    }
}
