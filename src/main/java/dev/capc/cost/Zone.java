package dev.capc.cost;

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

    /** The tier-preserving bound r_max. Under 1 it means: do not compress. */
    public static int maxSafeRatio(Scenario scenario, double tokens) {
        return scenario.model().caches() ? (int) (tokens / scenario.safeTokens()) : 0;
    }
}
