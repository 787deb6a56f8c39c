package dev.capc.cost;

import dev.capc.support.InputException;

/**
 * How many of the n calls after the first miss a live entry: {@code warmUp·(1 − e^(−n/scale)) + steady·n}.
 *
 * @param warmUp misses in all while the entry spreads
 * @param scale calls over which those fade
 * @param steady the share of calls that go on missing
 */
public record MissCurve(double warmUp, double scale, double steady) {
    public static final MissCurve NEVER = new MissCurve(0, 1, 0);

    public MissCurve {
        InputException.requireRange("Warm-up misses", warmUp, 0, 10_000);
        InputException.requireRange("The warm-up scale", scale, 0.01, 1000);
        InputException.requireRange("The steady miss rate", steady, 0, 1);
    }

    public double misses(double laterCalls) {
        return Math.min(laterCalls, warmUp * (1 - Math.exp(-laterCalls / scale)) + steady * laterCalls);
    }
}
