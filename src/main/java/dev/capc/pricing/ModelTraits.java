package dev.capc.pricing;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the shipped catalogue knows of a model beside its list prices and cache rules. It is looked up by id and never stored, so
 * a model that the user edited, imported or saved long ago has today's.
 *
 * @param reasons whether it thinks unasked, and so spends output tokens before it answers
 * @param refuses settings that it answers with a 400
 * @param bedrockId its inference profile there; empty when none is known
 * @param rates by billing option, such as {@code service_tier=flex}
 * @param audio what sound costs, as multiples of the text rates; null when unknown
 */
public record ModelTraits(
        Chat chat,
        boolean reasons,
        Set<String> refuses,
        String bedrockId,
        Map<String, Rate> rates,
        @Nullable Rate audio) {
    /** Short answers have been seen to take 1,400 tokens of reasoning. */
    public static final int REASONING_TOKENS = 4096;

    /** When OpenAI serves it through Chat Completions. */
    public enum Chat {
        ALWAYS,
        TOOLS_WITHOUT_REASONING,
        WITHOUT_TOOLS,
        NEVER
    }

    /**
     * Multiples of the list prices.
     *
     * @param read of cache reads, which some discounts leave alone
     */
    public record Rate(double factor, double read) {}

    /** A model that the catalogue lacks has only what holds for all of its provider's. */
    public static ModelTraits of(Model model) {
        return CatalogueFile.shipped().traits(model);
    }

    /** The output tokens to allow on top of the answer. */
    public int roomToReason() {
        return reasons ? REASONING_TOKENS : 0;
    }
}
