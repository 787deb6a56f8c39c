package dev.capc.pricing;

import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What a model asks of a request, and does with it.
 *
 * @param responsesOnly those of its names that Chat Completions never serves
 * @param reasons whether it thinks unasked, and so spends output tokens before it answers
 * @param refuses settings that it answers with a 400
 * @param quirks further ways in which it differs from its provider's other models
 * @param bedrockId its inference profile there; empty when none is known
 */
public record RequestRules(
        Chat chat,
        List<String> responsesOnly,
        boolean reasons,
        Set<String> refuses,
        Set<String> quirks,
        String bedrockId) {
    /** Short answers have been seen to take 1,400 tokens of reasoning. */
    public static final int REASONING_TOKENS = 4096;

    static final String DEFERS_TOOLS = "defersTools";

    /** When OpenAI serves it through Chat Completions. */
    public enum Chat {
        ALWAYS,
        TOOLS_WITHOUT_REASONING,
        WITHOUT_TOOLS,
        NEVER
    }

    public RequestRules {
        Objects.requireNonNull(chat);
        responsesOnly = List.copyOf(responsesOnly);
        refuses = Set.copyOf(refuses);
        quirks = Set.copyOf(quirks);
    }

    /** For a model that the catalogue lacks. Responses serves every model, so it is the safe guess for a new one. */
    static RequestRules assumed(CacheRules cache) {
        boolean newer = cache.placement() == CacheRules.Placement.MESSAGE_ENDS;
        return new RequestRules(
                newer ? Chat.WITHOUT_TOOLS : Chat.ALWAYS,
                List.of(),
                newer,
                Set.of(),
                newer || cache.placement() == CacheRules.Placement.MARKERS ? Set.of(DEFERS_TOOLS) : Set.of(),
                "");
    }

    /** The output tokens to allow on top of the answer. */
    public int roomToReason() {
        return reasons ? REASONING_TOKENS : 0;
    }

    /** Whether a new user turn takes the thinking of earlier turns out of the prompt. */
    public boolean stripsThinking() {
        return quirks.contains("stripsThinking");
    }

    /** Whether its provider can keep tools out of the prompt until it searches for them. */
    public boolean defersTools() {
        return quirks.contains(DEFERS_TOOLS);
    }

    /** Whether {@code instructions} is put after the input, where it is never cached. */
    public boolean putsInstructionsLast() {
        return quirks.contains("instructionsLast");
    }
}
