package dev.capc.measure.probe;

import dev.capc.quality.Proportion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the hit rates say about a threshold.
 *
 * @param below with {@code above}, the probed sizes on either side of the threshold; the smallest and the largest when
 *     none was found
 */
public record TierFinding(Kind kind, SizeTrials below, SizeTrials above) {
    /** Stricter than the usual 5%, because the best of several splits is what gets tested. */
    private static final double SIGNIFICANCE = 0.01;

    private static final double MOST_MISSES_WHEN_RELIABLE = 0.05;

    public enum Kind {
        /** Smaller prefixes are cached, but missed more often. */
        TIER,
        /** Smaller prefixes are not cached at all, and there is no tier above that. */
        MINIMUM,
        NO_TIER,
        /** Misses are common, and no rarer at the larger sizes. */
        UNRELIABLE,
        NEVER_HIT
    }

    /** @param sizes smallest first; at least one */
    static TierFinding of(List<SizeTrials> sizes) {
        List<SizeTrials> cached =
                sizes.stream().dropWhile(size -> size.misses() == size.calls()).toList();
        SizeTrials largest = sizes.get(sizes.size() - 1);
        if (cached.isEmpty()) {
            return new TierFinding(Kind.NEVER_HIT, sizes.get(0), largest);
        }
        Optional<Integer> split = IntStream.range(1, cached.size())
                .boxed()
                .filter(at -> before(cached, at).rate() > from(cached, at).rate())
                .max(Comparator.comparingDouble(
                        at -> logLikelihood(before(cached, at)) + logLikelihood(from(cached, at))))
                .filter(at -> before(cached, at).against(from(cached, at)).p() < SIGNIFICANCE);
        if (split.isPresent()) {
            return new TierFinding(Kind.TIER, cached.get(split.get() - 1), cached.get(split.get()));
        }
        if (from(cached, 0).rate() > MOST_MISSES_WHEN_RELIABLE) {
            return new TierFinding(Kind.UNRELIABLE, cached.get(0), largest);
        }
        return cached.size() < sizes.size()
                ? new TierFinding(Kind.MINIMUM, sizes.get(sizes.size() - cached.size() - 1), cached.get(0))
                : new TierFinding(Kind.NO_TIER, sizes.get(0), largest);
    }

    /** Whether a threshold lies above {@code below} and at or under {@code above}. */
    public boolean brackets() {
        return kind == Kind.TIER || kind == Kind.MINIMUM;
    }

    /** The smallest size that is known to be reliable, or one past all that are known not to be; 0 when all are. */
    int threshold() {
        return switch (kind) {
            case TIER, MINIMUM -> above.tokens();
            case NO_TIER -> 0;
            case UNRELIABLE, NEVER_HIT -> above.tokens() + 1;
        };
    }

    private static Proportion before(List<SizeTrials> sizes, int at) {
        return from(sizes.subList(0, at), 0);
    }

    private static Proportion from(List<SizeTrials> sizes, int at) {
        List<SizeTrials> part = sizes.subList(at, sizes.size());
        return new Proportion(
                part.stream().mapToInt(SizeTrials::misses).sum(),
                part.stream().mapToInt(SizeTrials::calls).sum());
    }

    private static double logLikelihood(Proportion misses) {
        double rate = misses.rate();
        return rate == 0 || rate == 1 ? 0 : misses.trials() * (rate * Math.log(rate) + (1 - rate) * Math.log(1 - rate));
    }
}
