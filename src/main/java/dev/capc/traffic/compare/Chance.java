package dev.capc.traffic.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far a change could be off by chance. Whole units are resampled, since the calls of a conversation go together.
 *
 * @param low with {@code high}, a 95% interval of the change, by the bootstrap
 * @param p the share of random divisions of the units that differ as much
 */
public record Chance(double low, double high, double p) {
    private static final double LEVEL = 0.05;
    /** With fewer on a side, the bootstrap has too little to draw from. */
    private static final int FEWEST_UNITS = 4;

    private static final int MOST_DRAWS = 2000;
    private static final int FEWEST_DRAWS = 400;
    private static final double STEPS = 4e7;
    /** The same logs always give the same interval. */
    private static final long SEED = 1;

    /** @param per what the dollars are divided by. Empty when there are too few units to tell. */
    static Optional<Chance> of(List<Side.Unit> before, List<Side.Unit> after, ToDoubleFunction<Side.Unit> per) {
        if (Math.min(before.size(), after.size()) < FEWEST_UNITS) {
            return Optional.empty();
        }
        List<Side.Unit> all = Stream.concat(before.stream(), after.stream()).toList();
        Draw draw = new Draw(
                all.stream().mapToDouble(Side.Unit::dollars).toArray(),
                all.stream().mapToDouble(per).toArray(),
                before.size());
        int draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, STEPS / all.size()));
        SplittableRandom random = new SplittableRandom(SEED);
        int[] picked = IntStream.range(0, all.size()).toArray();
        double seen = Math.abs(Math.log(draw.ratio(picked)));
        int asLarge = 1;
        for (int i = 0; i < draws; i++) {
            shuffle(picked, before.size(), random);
            asLarge += Math.abs(Math.log(draw.ratio(picked))) < seen - 1e-12 ? 0 : 1;
        }
        double[] changes = new double[draws];
        for (int i = 0; i < draws; i++) {
            Arrays.setAll(
                    picked,
                    at -> at < before.size()
                            ? random.nextInt(before.size())
                            : before.size() + random.nextInt(after.size()));
            changes[i] = draw.ratio(picked) - 1;
        }
        Arrays.sort(changes);
        int tail = (int) (draws * LEVEL / 2);
        return Optional.of(new Chance(changes[tail], changes[draws - 1 - tail], asLarge / (draws + 1.0)))
                .filter(chance -> Double.isFinite(chance.high));
    }

    /** The first so many places get a random choice of all. */
    private static void shuffle(int[] places, int first, SplittableRandom random) {
        for (int i = 0; i < first; i++) {
            int other = random.nextInt(i, places.length);
            int kept = places[i];
            places[i] = places[other];
            places[other] = kept;
        }
    }

    private static final class Draw {
        private final double[] dollars;
        private final double[] counts;
        private final int before;

        Draw(double[] dollars, double[] counts, int before) {
            this.dollars = dollars;
            this.counts = counts;
            this.before = before;
        }

        double ratio(int[] picked) {
            return mean(picked, before, picked.length) / mean(picked, 0, before);
        }

        private double mean(int[] picked, int from, int to) {
            double sum = 0;
            double count = 0;
            for (int i = from; i < to; i++) {
                sum += dollars[picked[i]];
                count += counts[picked[i]];
            }
            return sum / count;
        }
    }

    /** Both tests must agree, since either alone errs with few or uneven units. */
    public boolean isBeyondChance() {
        return p < LEVEL && (low > 0 || high < 0);
    }
}
