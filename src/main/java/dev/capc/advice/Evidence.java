package dev.capc.advice;

import java.util.OptionalInt;

/**
 * What a set of questions shows about one way of compressing.
 *
 * @param kept the share of the full text's answers that it keeps
 * @param questions how many of the user's questions the full text answers; 0 when the share is only a guess
 */
public record Evidence(double kept, int questions) {
    /** For a one-sided bound at 90% confidence. */
    private static final double Z = 1.2816;

    private static final int MOST_QUESTIONS = 100_000;

    /** Wilson's lower bound on the share of answers kept. */
    public double lowerBound() {
        return lowerBound(questions);
    }

    public boolean supports(double floor) {
        return questions > 0 && lowerBound() >= floor - 1e-12;
    }

    /** How many more questions would support the floor if they fared as these did. Empty when no number would. */
    public OptionalInt moreNeeded(double floor) {
        int low = questions;
        int high = MOST_QUESTIONS;
        if (lowerBound(high) < floor) {
            return OptionalInt.empty();
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (lowerBound(middle) >= floor) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return OptionalInt.of(high - questions);
    }

    private double lowerBound(int trials) {
        if (trials == 0) {
            return 0;
        }
        double spread = Z * Z / trials;
        return (kept + spread / 2 - Z * Math.sqrt((kept * (1 - kept) + spread / 4) / trials)) / (1 + spread);
    }
}
