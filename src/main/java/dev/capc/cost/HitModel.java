package dev.capc.cost;

import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** How reliably a live cache entry is hit, by the size of the prefix. */
public sealed interface HitModel {
    /** T: from this many tokens up, hits are reliable. 0 when only the model's minimum matters. */
    int threshold();

    MissCurve curve(double prefixTokens);

    /** The most calls after the first that any measurement covers; beyond it the hit rate is taken to hold. */
    int measuredCalls();

    String describe();

    static HitModel defaultFor(Model model) {
        return model.tierThreshold() > 0 ? new TwoTier(model.tierThreshold()) : new Documented();
    }

    /** Our fit to the paper's measurement of Sonnet 4.6 in May 2026. */
    record TwoTier(int threshold) implements HitModel {
        public static final int PAPER_THRESHOLD = 3500;
        private static final MissCurve HOT_TIER = new MissCurve(5.3, 8.5, 0);

        public TwoTier {
            InputException.requireRange("The tier threshold", threshold, 1, 10_000_000);
        }

        @Override
        public MissCurve curve(double prefixTokens) {
            return prefixTokens >= threshold ? MissCurve.NEVER : HOT_TIER;
        }

        @Override
        public int measuredCalls() {
            return 50;
        }

        @Override
        public String describe() {
            return "two-tier at " + NumberFormats.count(threshold) + " tokens (one paper's finding, not documented)";
        }
    }

    /** What the providers promise: a live entry is always hit. */
    record Documented() implements HitModel {
        @Override
        public int threshold() {
            return 0;
        }

        @Override
        public MissCurve curve(double prefixTokens) {
            return MissCurve.NEVER;
        }

        @Override
        public int measuredCalls() {
            return Integer.MAX_VALUE;
        }

        @Override
        public String describe() {
            return "documented (a live entry always hits)";
        }
    }

    /** @param simulated whether it comes from a rehearsal and not from a provider */
    record Measured(String model, String date, boolean simulated, int threshold, int measuredCalls, List<Size> sizes)
            implements HitModel {
        public record Size(int tokens, MissCurve curve) {
            public Size {
                Objects.requireNonNull(curve);
            }
        }

        public Measured {
            Objects.requireNonNull(model);
            Objects.requireNonNull(date);
            sizes = List.copyOf(sizes);
            InputException.requireRange("The number of measured calls", measuredCalls, 1, 100_000);
            InputException.requireRange("The number of measured sizes", sizes.size(), 1, 10_000);
            InputException.requireRange("The tier threshold", threshold, 0, 10_000_000);
        }

        /** The curve of the nearest probed size on the same side of the threshold. */
        @Override
        public MissCurve curve(double prefixTokens) {
            return Collections.min(
                            sizes,
                            Comparator.comparing(
                                            (Size size) -> (size.tokens >= threshold) != (prefixTokens >= threshold))
                                    .thenComparingDouble(size -> Math.abs(size.tokens - prefixTokens)))
                    .curve;
        }

        @Override
        public String describe() {
            return (simulated ? "simulated in a rehearsal of " : "measured on ") + model + ", " + date;
        }
    }
}
