package dev.capc.quality;

import dev.capc.support.InputException;

/**
 * Successes out of trials. Scores between 0 and 1 may be summed as successes: they vary less than wins and losses do,
 * so the interval then errs on the wide side.
 */
public record Proportion(double successes, int trials) {
    private static final double Z_95 = 1.959963984540054;

    public record Interval(double low, double high) {}

    /** @param p the two-sided chance of a gap this large when the true rates are equal */
    public record ZTest(double z, double p) {
        private static final double LEVEL = 0.05;

        public boolean beyondChance() {
            return p < LEVEL;
        }
    }

    public Proportion {
        InputException.requireRange("The number of trials", trials, 1, Integer.MAX_VALUE);
        InputException.requireRange("The number of successes", successes, 0, trials);
    }

    public double rate() {
        return successes / trials;
    }

    /** Wilson's 95% score interval. */
    public Interval wilson() {
        double spread = Z_95 * Z_95 / trials;
        double centre = (rate() + spread / 2) / (1 + spread);
        double half = Z_95 * Math.sqrt((rate() * (1 - rate()) + spread / 4) / trials) / (1 + spread);
        return new Interval(successes == 0 ? 0 : centre - half, successes == trials ? 1 : centre + half);
    }

    /** The pooled two-proportion z-test; z is positive when this rate is the higher. */
    public ZTest against(Proportion other) {
        double pooled = (successes + other.successes) / ((double) trials + other.trials);
        double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / trials + 1.0 / other.trials));
        double z = error == 0 ? 0 : (rate() - other.rate()) / error;
        return new ZTest(z, org.apache.commons.math3.special.Erf.erfc(Math.abs(z) / Math.sqrt(2)));
    }
}
