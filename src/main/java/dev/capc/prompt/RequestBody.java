package dev.capc.prompt;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.text.io.Json;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a request that is ready to send, with its breakpoints placed the way the model's API wants them. */
public final class RequestBody {
    public static final String QUESTION_PLACEHOLDER = "{{question}}";
    private static final int MAX_OUTPUT_TOKENS = 1024;

    /** One block of the system prompt. */
    public record Part(String text, boolean breakpoint) {}

    private RequestBody() {}

    /** A Messages body for Anthropic's models, and a Chat Completions body for the rest. */
    public static ObjectNode of(Model model, Lifetime lifetime, List<Part> system, String userText) {
        List<Part> parts = system.stream().filter(part -> !part.text.isBlank()).toList();
        return model.provider() == Provider.ANTHROPIC
                ? anthropic(model, lifetime, parts, userText)
                : openAi(model, lifetime, parts, userText);
    }

    public static ObjectNode cacheControl(Lifetime lifetime) {
        ObjectNode marker = Json.object().put("type", "ephemeral");
        return lifetime.extended() ? marker.put("ttl", lifetime.name()) : marker;
    }

    private static ObjectNode anthropic(Model model, Lifetime lifetime, List<Part> parts, String userText) {
        ObjectNode body = Json.object().put("model", model.id()).put("max_tokens", MAX_OUTPUT_TOKENS);
        for (Part part : parts) {
            ObjectNode block = body.withArrayProperty("system")
                    .addObject()
                    .put("type", "text")
                    .put("text", part.text);
            if (part.breakpoint) {
                block.set("cache_control", cacheControl(lifetime));
            }
        }
        body.putArray("messages").addObject().put("role", "user").put("content", userText);
        return body;
    }

    private static ObjectNode openAi(Model model, Lifetime lifetime, List<Part> parts, String userText) {
        boolean markers = model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS;
        // The long lifetime of the models that take markers exists only in the Responses API.
        boolean responses = markers && lifetime.extended();
        ObjectNode body = Json.object()
                .put("model", model.id())
                .put(responses ? "max_output_tokens" : "max_completion_tokens", MAX_OUTPUT_TOKENS);
        ArrayNode messages = body.putArray(responses ? "input" : "messages");
        if (markers) {
            // Explicit mode, or the changing question would be written to the cache on every call.
            ObjectNode options = body.putObject("prompt_cache_options").put("mode", "explicit");
            if (responses) {
                options.put("ttl", lifetime.name());
            }
        } else if (lifetime.extended() && model.provider() == Provider.OPENAI) {
            body.put("prompt_cache_retention", lifetime.name());
        }
        if (markers && !parts.isEmpty()) {
            ArrayNode content = messages.addObject().put("role", "developer").putArray("content");
            for (Part part : parts) {
                ObjectNode block = content.addObject()
                        .put("type", responses ? "input_text" : "text")
                        .put("text", part.text);
                if (part.breakpoint) {
                    block.putObject("prompt_cache_breakpoint").put("mode", "explicit");
                }
            }
        } else if (!parts.isEmpty()) {
            messages.addObject()
                    .put("role", "system")
                    .put("content", parts.stream().map(Part::text).collect(Collectors.joining()));
        }
        messages.addObject().put("role", "user").put("content", userText);
        return body;
    }
}
