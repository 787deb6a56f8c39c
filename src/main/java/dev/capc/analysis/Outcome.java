package dev.capc.analysis;

import dev.capc.cost.Strategy;
import dev.capc.text.NumberFormats;
import org.jspecify.annotations.Nullable;

/**
 * One strategy at one ratio.
 *
 * @param ratio 1 for the strategies that do not compress
 * @param quality the share of answers kept; null when it is not known
 */
public record Outcome(
        Strategy strategy,
        double ratio,
        double prefixTokens,
        double costPerCall,
        double costPerMonth,
        double hitRate,
        @Nullable Double quality) {
    public String label() {
        return strategy.label() + (strategy.compresses() ? " at r = " + NumberFormats.ratio(ratio) : "");
    }
}
