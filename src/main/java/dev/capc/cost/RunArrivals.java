package dev.capc.cost;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;

/**
 * A prompt that is used some times and never again, such as an uploaded document. Each run starts cold.
 *
 * @param calls N, the calls in one run
 * @param gapSeconds between calls of a run; the mean, when gaps are random
 */
public record RunArrivals(int calls, double gapSeconds, boolean randomGaps) implements Arrivals {
    public static final RunArrivals DEFAULT = new RunArrivals(10, 15, false);

    public RunArrivals {
        InputException.requireRange("Calls", calls, 1, Traffic.MAX_CALLS);
        InputException.requireRange("The gap in seconds", gapSeconds, 0, 1e9);
    }

    public RunArrivals withCalls(int changed) {
        return new RunArrivals(changed, gapSeconds, randomGaps);
    }

    /** The chance that a call comes within the lifetime of the one before. */
    public double chanceAlive(int lifetimeSeconds) {
        if (randomGaps && gapSeconds > 0) {
            return -Math.expm1(-lifetimeSeconds / gapSeconds);
        }
        return gapSeconds <= lifetimeSeconds ? 1 : 0;
    }

    @Override
    public WarmSpells spells(int lifetimeSeconds, double callsPerDay, int oldest) {
        double alive = chanceAlive(lifetimeSeconds);
        double[] shares = new double[oldest + 1];
        double survival = 1;
        for (int age = 0; age <= oldest && age < calls; age++) {
            shares[age] = survival * (1 + (calls - 1.0 - age) * (1 - alive)) / calls;
            survival *= alive;
        }
        double perGap = randomGaps ? gapSeconds * alive : Math.min(gapSeconds, lifetimeSeconds);
        return new WarmSpells(shares, ((calls - 1) * perGap + lifetimeSeconds) / calls);
    }

    @Override
    public String key() {
        return "runs";
    }

    @Override
    public String describe() {
        return "in runs of " + NumberFormats.count(calls) + " that each start with a cold cache, "
                + NumberFormats.duration(gapSeconds) + " apart" + (randomGaps ? " on average" : "");
    }
}
