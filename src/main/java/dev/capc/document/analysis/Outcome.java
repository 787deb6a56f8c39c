package dev.capc.document.analysis;

import dev.capc.cost.CallCost;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Strategy;
import dev.capc.support.NumberFormats;
import org.jspecify.annotations.Nullable;

/**
 * One strategy at one ratio.
 *
 * @param ratio 1 for the strategies that do not compress
 * @param costPerCall NaN when the call is over the model's context window; so too {@code costPerMonth}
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
    public static Outcome of(
            Forecast forecast, Strategy strategy, double ratio, PromptSizes sizes, @Nullable Double quality) {
        CallCost cost = forecast.cost(strategy, sizes);
        return new Outcome(
                strategy,
                strategy.compresses() ? ratio : 1,
                sizes.prefix(strategy),
                cost.dollars(),
                forecast.scenario().traffic().monthly(cost.dollars()),
                cost.hitRate(),
                quality);
    }

    public boolean fits() {
        return !Double.isNaN(costPerCall);
    }

    public String label() {
        return strategy.label() + (strategy.compresses() ? " at r = " + NumberFormats.ratio(ratio) : "");
    }
}
