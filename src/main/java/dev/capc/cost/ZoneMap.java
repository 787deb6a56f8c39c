package dev.capc.cost;

import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * Where the zones lie along a ratio slider, judged by the real size of the compressed text.
 *
 * @param safeUpTo the highest ratio whose prefix is hit reliably; 1 when there is none
 * @param cachedUpTo the highest ratio whose prefix is cached at all; 1 when there is none
 * @param bound r_max; 0 when even the full text is too small
 */
public record ZoneMap(double maxRatio, double safeUpTo, double cachedUpTo, int bound) {
    private static final int BISECTIONS = 40;

    public static ZoneMap of(Scenario scenario, double tokens, double maxRatio, DoubleUnaryOperator sizeAtRatio) {
        DoubleFunction<Zone> zone = ratio -> Zone.of(scenario, sizeAtRatio.applyAsDouble(ratio));
        return new ZoneMap(
                maxRatio,
                lastWhere(ratio -> zone.apply(ratio) == Zone.SAFE, maxRatio),
                lastWhere(ratio -> zone.apply(ratio) != Zone.UNCACHED, maxRatio),
                Zone.maxSafeRatio(scenario, tokens, sizeAtRatio));
    }

    /** The bound, or just under it when the text falls a little short of its budget there. */
    public double snapRatio() {
        return Math.max(1, bound <= safeUpTo ? bound : Math.floor(safeUpTo * 100) / 100);
    }

    private static double lastWhere(DoublePredicate holds, double maxRatio) {
        if (holds.test(maxRatio)) {
            return maxRatio;
        }
        double low = 1;
        double high = maxRatio;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
