package dev.capc.cost;

import java.util.function.DoubleUnaryOperator;

/** How a prefix of some size fares in the cache. */
public enum Zone {
    SAFE("Safe"),
    HOT("Hot tier"),
    UNCACHED("Uncached");

    private final String label;

    Zone(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public static Zone of(Scenario scenario, double prefixTokens) {
        if (!scenario.model().caches() || prefixTokens < scenario.model().minPrefix()) {
            return UNCACHED;
        }
        return prefixTokens < scenario.hitModel().threshold() ? HOT : SAFE;
    }

    /** The same bound, lowered while the text falls so far short of its budget there that it would not cache reliably. */
    public static int maxSafeRatio(Scenario scenario, double tokens, DoubleUnaryOperator sizeAtRatio) {
        int bound = maxSafeRatio(scenario, tokens);
        while (bound > 1 && of(scenario, sizeAtRatio.applyAsDouble(bound)) != SAFE) {
            bound--;
        }
        return bound;
    }

    /** The tier-preserving bound r_max. Under 1 it means: do not compress. */
    public static int maxSafeRatio(Scenario scenario, double tokens) {
        return scenario.model().caches() ? (int) (tokens / scenario.safeTokens()) : 0;
    }
}
