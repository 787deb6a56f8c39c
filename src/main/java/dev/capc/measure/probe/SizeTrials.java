package dev.capc.measure.probe;

import dev.capc.cost.MissCurve;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The trials of one prefix size. Each has at least one call after its write. */
public record SizeTrials(List<Trial> trials) {
    /** ρ over the first {@code calls} calls after the write: the mean of the trials, the lowest and the highest. */
    public record Rate(int calls, double mean, double low, double high) {}

    static List<SizeTrials> of(List<Trial> all) {
        return all.stream()
                .filter(trial -> !trial.outcomes().isEmpty())
                .collect(Collectors.groupingBy(Trial::asked, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(SizeTrials::new)
                .toList();
    }

    public int asked() {
        return trials.get(0).asked();
    }

    public int tokens() {
        return trials.get(0).tokens();
    }

    public int calls() {
        return trials.stream().mapToInt(trial -> trial.outcomes().length()).sum();
    }

    public int misses() {
        return trials.stream()
                .mapToInt(trial -> trial.misses(Integer.MAX_VALUE))
                .sum();
    }

    public double hitRate() {
        return 1 - (double) misses() / calls();
    }

    public double billedDollars() {
        return trials.stream().mapToDouble(Trial::billedDollars).sum();
    }

    public double predictedDollars() {
        return trials.stream().mapToDouble(Trial::predictedDollars).sum();
    }

    /** How far the bill lies above the prediction, as a share of it; null when nothing was to be paid. */
    public @Nullable Double billedOverPredicted() {
        return predictedDollars() > 0 ? billedDollars() / predictedDollars() - 1 : null;
    }

    public List<Rate> curve() {
        return IntStream.rangeClosed(1, longest())
                .mapToObj(calls -> {
                    DoubleSummaryStatistics rates = reaching(calls)
                            .mapToDouble(trial -> 1 - (double) trial.misses(calls) / calls)
                            .summaryStatistics();
                    return new Rate(calls, rates.getAverage(), rates.getMin(), rates.getMax());
                })
                .toList();
    }

    public Rate last() {
        return curve().get(longest() - 1);
    }

    public MissCurve fit() {
        double[] misses = IntStream.rangeClosed(1, longest())
                .mapToDouble(call -> reaching(call)
                        .mapToInt(trial -> trial.outcomes().charAt(call - 1) == 'M' ? 1 : 0)
                        .average()
                        .orElse(0))
                .toArray();
        Arrays.parallelPrefix(misses, Double::sum);
        return MissFit.of(misses);
    }

    int longest() {
        return trials.stream()
                .mapToInt(trial -> trial.outcomes().length())
                .max()
                .orElse(0);
    }

    private Stream<Trial> reaching(int calls) {
        return trials.stream().filter(trial -> trial.outcomes().length() >= calls);
    }
}
