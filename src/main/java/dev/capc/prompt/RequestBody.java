package dev.capc.prompt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.prompt.dialect.RequestFormat;
import dev.capc.prompt.dialect.RequestWriter;
import dev.capc.text.io.Json;
import java.util.List;

/**
 * What a request says, before a dialect spells it.
 *
 * @param modelId as it is to go out
 * @param turns the conversation before the question
 */
public record RequestBody(
        Model model,
        String modelId,
        Lifetime lifetime,
        List<ToolDefinition> tools,
        List<Part> system,
        List<Turn> turns,
        int maxOutput) {
    public static final String QUESTION_PLACEHOLDER = "{{question}}";
    public static final int ANSWER_TOKENS = 1024;

    /** One block of the system prompt. */
    public record Part(String text, boolean breakpoint) {}

    /** One message, as its blocks of text. */
    public record Turn(boolean fromUser, List<String> texts) {}

    public RequestBody {
        // Providers refuse a blank block.
        system = system.stream().filter(part -> !part.text.isBlank()).toList();
    }

    /** A Messages body for Anthropic's models, and an OpenAI body for the rest. */
    public static ObjectNode of(Model model, Lifetime lifetime, List<Part> system, String userText) {
        RequestFormat format = model.provider() == Provider.ANTHROPIC ? RequestFormat.ANTHROPIC : RequestFormat.OPENAI;
        return new RequestWriter(format, model, lifetime).fromParts(system).ask(userText);
    }

    public static ObjectNode cacheControl(Lifetime lifetime) {
        ObjectNode marker = Json.object().put("type", "ephemeral");
        return lifetime.extended() ? marker.put("ttl", lifetime.name()) : marker;
    }
}
