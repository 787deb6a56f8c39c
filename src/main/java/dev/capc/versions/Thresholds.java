package dev.capc.versions;

import dev.capc.support.InputException;
import dev.capc.support.Limits;

/**
 * The limits between the classes.
 *
 * @param minCount a segment seen in fewer versions is DYNAMIC
 */
public record Thresholds(double epsilonStatic, double epsilonQuasi, int minCount) {
    public static final Thresholds PAPER = new Thresholds(0.05, 0.30, 3);

    public Thresholds {
        InputException.requireRange("The QUASI limit", epsilonQuasi, 0, 1);
        InputException.requireRange("The STATIC limit", epsilonStatic, 0, epsilonQuasi);
        InputException.requireRange("The minimum count", minCount, 1, Limits.VERSIONS);
    }

    /**
     * One correctly rounded division, so that 1 in 20 equals 0.05 exactly as typed. Working it out as 1 − 19/20 would
     * land just above.
     */
    public Stability classify(int changes, int seen) {
        double rate = (double) changes / seen;
        return seen < minCount || rate > epsilonQuasi
                ? Stability.DYNAMIC
                : rate > epsilonStatic ? Stability.QUASI : Stability.STATIC;
    }
}
