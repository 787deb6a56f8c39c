package dev.capc.tools;

import dev.capc.cost.TaskForecast;
import dev.capc.cost.Zone;

/**
 * A catalogue parted into loaded and deferred tools, and what that costs.
 *
 * @param loaded how many stay in the prefix
 * @param ratio the whole prompt's tokens over those of the prefix; never under 1
 * @param searches of the average task
 * @param searchingPerCall the part of the cost that is for them
 * @param costPerCall a task's cost, searches included, over its rounds; NaN when a call could not be sent
 */
public record Split(
        int loaded,
        int deferred,
        double ratio,
        double prefixTokens,
        Zone zone,
        TaskForecast.Searches searches,
        double searchingPerCall,
        double costPerCall,
        double costPerMonth) {
    public double extraCalls() {
        return searches.count();
    }

    /** In hundredths, rounded down so that its tools still fit. */
    public double sliderRatio() {
        return Math.floor(ratio * 100) / 100;
    }

    public boolean fits() {
        return !Double.isNaN(costPerCall);
    }
}
