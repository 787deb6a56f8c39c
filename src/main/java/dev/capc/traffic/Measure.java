package dev.capc.traffic;

import dev.capc.replay.Spend;
import org.jspecify.annotations.Nullable;

/** What a pivot shows of each group of calls. */
public enum Measure {
    COST("Cost"),
    CALLS("Calls"),
    PROMPT_TOKENS("Prompt tokens"),
    OUTPUT_TOKENS("Output tokens"),
    HIT_RATE("Hit rate");

    private final String label;

    Measure(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Null for the cost of calls that have no price. */
    public @Nullable Double of(Spend spend) {
        return switch (this) {
            case COST -> spend.cost();
            case CALLS -> Double.valueOf((double) spend.calls());
            case PROMPT_TOKENS -> Double.valueOf(spend.usage().prompt());
            case OUTPUT_TOKENS -> Double.valueOf(spend.usage().output());
            case HIT_RATE -> Double.valueOf(spend.hitRate());
        };
    }
}
