package dev.capc.cost;

import dev.capc.support.NumberFormats;
import java.util.List;

/** Advice as steps in dollars a month, each priced against the one before. A cost is NaN if it could not be sent. */
public record Ladder(List<Step> steps) {
    public enum Rung {
        TODAY("today", "As sent today"),
        LOSSLESS("lossless", "Lossless"),
        TIDIED("tidied", "Tidied"),
        COMPRESSED("compressed", "Compressed");

        private final String key;
        private final String label;

        Rung(String key, String label) {
            this.key = key;
            this.label = label;
        }

        public String key() {
            return key;
        }

        public String label() {
            return label;
        }
    }

    /**
     * @param work what to do, in a few words
     * @param risk what it could lose, in a few words
     * @param advised false for a step that is only a candidate, or that saves nothing
     */
    public record Step(Rung rung, double costPerMonth, String work, String risk, boolean advised) {}

    public Ladder {
        steps = List.copyOf(steps);
    }

    public double today() {
        return steps.get(0).costPerMonth;
    }

    /** What is paid once every advised step is taken. */
    public double advised() {
        return steps.stream().filter(Step::advised).reduce(steps.get(0), (earlier, later) -> later).costPerMonth;
    }

    public double savingPerYear() {
        return (today() - advised()) * Traffic.MONTHS_PER_YEAR;
    }

    /** What a step saves a month, between the rounded costs that are shown beside it. */
    public double shownSaving(Step step) {
        return NumberFormats.shownDifference(before(step), step.costPerMonth);
    }

    /** The cost from which a step starts. */
    public double before(Step step) {
        return steps.get(Math.max(0, steps.indexOf(step) - 1)).costPerMonth;
    }
}
