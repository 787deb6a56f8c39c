package dev.capc.measure.outside;

import dev.capc.cost.Strategy;
import dev.capc.quality.FoldedText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One row of a results file: a single task, or a summary of several.
 *
 * @param count how many tasks it stands for; 0 for a summary that does not say
 */
record Observation(
        String name,
        @Nullable Double ratio,
        @Nullable Double cost,
        @Nullable Double score,
        int count,
        boolean passFail) {
    /** Pools the rows of each strategy and ratio, in the order in which they first appear. */
    static List<OutsideEntry> pool(List<Observation> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(
                                row.known().map(Strategy::key).orElse(FoldedText.fold(row.name)),
                                Objects.requireNonNullElse(row.ratio, 1.0)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Observation::entry)
                .toList();
    }

    private static OutsideEntry entry(List<Observation> rows) {
        Observation first = rows.get(0);
        List<Observation> scored =
                rows.stream().filter(row -> row.score != null).toList();
        // Several scores without counts are one task each. A lone one is a mean over an unknown number.
        boolean counted = scored.stream().allMatch(row -> row.count > 0)
                || (scored.size() > 1 && scored.stream().noneMatch(row -> row.passFail));
        long count = counted ? scored.stream().mapToLong(Observation::weight).sum() : 0;
        return new OutsideEntry(
                first.known().map(Strategy::label).orElse(first.name),
                first.known().orElse(null),
                first.ratio,
                mean(rows, Observation::cost),
                costMargin(rows),
                mean(rows, Observation::score),
                (int) Math.min(Integer.MAX_VALUE, count),
                count > 0 && scored.stream().allMatch(Observation::passFail));
    }

    /** By Student's t. */
    private static @Nullable Double costMargin(List<Observation> rows) {
        double[] costs = rows.stream()
                .map(Observation::cost)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        return costs.length < 2 || rows.stream().anyMatch(row -> row.count != 1)
                ? null
                : new TDistribution(costs.length - 1).inverseCumulativeProbability(0.975)
                        * Math.sqrt(StatUtils.variance(costs) / costs.length);
    }

    private static @Nullable Double mean(List<Observation> rows, Function<Observation, @Nullable Double> field) {
        double sum = 0;
        double weight = 0;
        for (Observation row : rows) {
            Double value = field.apply(row);
            if (value != null) {
                sum += value * row.weight();
                weight += row.weight();
            }
        }
        return weight == 0 ? null : sum / weight;
    }

    private int weight() {
        return Math.max(1, count);
    }

    private Optional<Strategy> known() {
        String letters = name.replaceAll("[^\\p{L}\\p{N}]", "");
        return Arrays.stream(Strategy.values())
                .filter(strategy -> strategy.key().equalsIgnoreCase(letters))
                .findFirst();
    }
}
