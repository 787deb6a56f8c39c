package dev.capc.provider;

import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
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
}
