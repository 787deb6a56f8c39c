package dev.capc.measure.probe;

import dev.capc.support.InputException;

/**
 * One prefix, written once and then asked for again and again.
 *
 * @param asked the size that was aimed at
 * @param tokens its size by the provider's count
 * @param outcomes an H for each hit and an M for each miss, for the calls after the first
 * @param predictedDollars what the hit model in force before the probe gave for these calls
 */
public record Trial(int asked, int tokens, String outcomes, double billedDollars, double predictedDollars) {
    public Trial {
        if (!outcomes.matches("[HM]*")) {
            throw new InputException("A trial's outcomes must be H or M");
        }
    }

    /** Misses among the first {@code calls} calls after the write. */
    int misses(int calls) {
        return (int)
                outcomes.chars().limit(calls).filter(outcome -> outcome == 'M').count();
    }
}
