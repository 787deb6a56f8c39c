package dev.capc.document;

import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.support.InputException;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The ratios that a sweep visits. */
public final class Ratios {
    public static final double HIGHEST = 1_000_000;
    /** The columns of the documents × ratios grid. */
    public static final List<Double> GRID = List.of(1.5, 2.0, 3.0, 4.0, 6.0, 8.0);

    private static final double[] ROUND = {
        1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 20, 25, 30, 40, 50, 60, 80, 100, 150,
        200, 300, 400, 500
    };
    private static final int LEAST_RANGE = 10;

    private Ratios() {}

    /** The sweep cut off at a ratio. A slider needs some length, so it is never cut below its first step. */
    public static List<Double> upTo(List<Double> sweep, double reach) {
        double last = Math.max(ROUND[1], Math.floor(reach * 100) / 100);
        return last < sweep.get(sweep.size() - 1)
                ? Stream.concat(sweep.stream().filter(ratio -> ratio < last), Stream.of(last))
                        .toList()
                : sweep;
    }

    public static double checked(double ratio) {
        InputException.requireRange("The ratio", ratio, 1, HIGHEST);
        return ratio;
    }

    /** Round ratios from 1 until the prefix is too small to cache, and the bound itself. */
    public static List<Double> sweep(Scenario scenario, double tokens) {
        double uncachedFrom = scenario.model().caches()
                ? tokens / Math.max(1, scenario.model().minPrefix())
                : 0;
        TreeSet<Double> ratios = new TreeSet<>();
        for (double ratio : ROUND) {
            ratios.add(ratio);
            if (ratio >= Math.max(LEAST_RANGE, uncachedFrom * 1.5)) {
                break;
            }
        }
        int bound = Zone.maxSafeRatio(scenario, tokens);
        if (bound >= 1 && bound < ratios.last()) {
            ratios.add((double) bound);
        }
        return List.copyOf(ratios);
    }
}
