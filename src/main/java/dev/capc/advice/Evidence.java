package dev.capc.advice;

import java.util.OptionalInt;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;

/**
 * What a set of questions shows about one way of compressing.
 *
 * @param kept the share of the full text's answers that it keeps
 * @param questions how many of the user's questions the full text answers; 0 when the share is only a guess
 * @param worth what each counts for: 1, or less for turns of the same chats
 * @param followUps whether later turns of chats were scored, and not only opening questions
 */
public record Evidence(double kept, int questions, double worth, Labels labels, boolean followUps) {
    private static final double RISK = 0.05;
    /** The same risk, shared among the five or so strategies and lookup sizes that advice tries. */
    private static final double SHARED_RISK = 0.01;

    private static final int MOST_QUESTIONS = 100_000;

    /** What tells where the questions' answers stand. */
    public enum Labels {
        GIVEN,
        FOUND_FROM_REPLIES,
        /** The user has questions, but no answers or replies to them. */
        MISSING
    }

    public Evidence(double kept, int questions) {
        this(kept, questions, 1, Labels.GIVEN, false);
    }

    /** The exact one-sided 95% binomial bound on the share of answers kept (Clopper and Pearson's). */
    public double lowerBound() {
        return questions == 0 || kept == 0
                ? 0
                : new BetaDistribution(null, kept * worth * questions, (1 - kept) * worth * questions + 1)
                        .inverseCumulativeProbability(RISK);
    }

    public boolean supports(double floor) {
        return questions > 0 && wouldSupport(questions, floor, RISK);
    }

    /** Whether it would do so even as the luckiest of several that were tried. */
    public boolean clearlySupports(double floor) {
        return questions > 0 && wouldSupport(questions, floor, SHARED_RISK);
    }

    /** How many more questions would support the floor if they fared as these did. Empty when no number would. */
    public OptionalInt moreNeeded(double floor) {
        int low = questions;
        int high = MOST_QUESTIONS;
        if (!wouldSupport(high, floor, RISK)) {
            return OptionalInt.empty();
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (wouldSupport(middle, floor, RISK)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return OptionalInt.of(high - questions);
    }

    /** Whether so good a result would be unlikely if only the floor were kept. */
    private boolean wouldSupport(int trials, double floor, double risk) {
        return floor == 0
                || (kept > floor
                        && Beta.regularizedBeta(floor, kept * worth * trials, (1 - kept) * worth * trials + 1) <= risk);
    }
}
