package dev.capc.bench;

import dev.capc.compress.Method;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.testing.QaSet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Answers kept on the question sets, what learning adds, how well the probes track them, and whether advice holds. */
public final class QualityBenchmark {
    private static final List<Strategy> STRATEGIES = List.of(Strategy.CAPC, Strategy.CAPC_LOOKUP, Strategy.QUERY_AWARE);

    private static final List<Integer> SEEDS = List.of(1, 2, 3);

    private QualityBenchmark() {}

    public static void main(String[] args) {
        List<QaSet> sets = QaSet.all();
        String columns = sets.stream().map(QaSet::name).collect(Collectors.joining(" | "));
        System.out.println("| Percent kept at r = 3 | " + columns + " |");
        row("Random segments", sets, set -> set.keptAtRandom(3));
        row(
                "Keep the beginning",
                sets,
                set -> set.kept(document -> QaSet.prepare(document.setup().withMethod(Method.BEGINNING))
                        .quality(QaSet.SCENARIO, 3)
                        .get(Strategy.CAPC)));
        STRATEGIES.forEach(strategy -> row(strategy.label(), sets, set -> set.kept(strategy, 3)));
        for (int tokens : new int[] {1000, 2000}) {
            row(
                    "CAPC + lookup, L = " + tokens,
                    sets,
                    set -> set.kept(document -> document.quality(QaSet.SCENARIO.withLookupTokens(tokens), 3)
                            .get(Strategy.CAPC_LOOKUP)));
        }

        System.out.println("\n| Not learned, learned from half with answers, and without | " + columns + " |");
        learning(sets);

        System.out.println(
                "\n| Probes minus questions, in points | Correlation | Mean error | CAPC | CAPC + lookup | Query-aware |");
        sets.forEach(QualityBenchmark::tracking);

        System.out.println();
        AdviceBenchmark.print(sets);
    }

    private static void row(String label, List<QaSet> sets, ToDoubleFunction<QaSet> percent) {
        Timing.row(
                "%s | %s",
                label,
                sets.stream()
                        .map(set -> String.format(Locale.US, "%.1f", percent.applyAsDouble(set)))
                        .collect(Collectors.joining(" | ")));
    }

    private static void learning(List<QaSet> sets) {
        Map<String, StringJoiner> rows = new LinkedHashMap<>();
        for (QaSet set : sets) {
            List<List<QaSet>> ways = List.of(
                    List.of(set),
                    SEEDS.stream().map(seed -> set.learningFromHalf(seed, true)).toList(),
                    SEEDS.stream()
                            .map(seed -> set.learningFromHalf(seed, false))
                            .toList());
            for (Strategy strategy : List.of(Strategy.CAPC, Strategy.CAPC_LOOKUP)) {
                for (int ratio : new int[] {3, 6, 12}) {
                    rows.computeIfAbsent(strategy.label() + ", r = " + ratio, label -> new StringJoiner(" | "))
                            .add(ways.stream()
                                    .map(way -> String.format(
                                            Locale.US,
                                            "%.1f",
                                            way.stream()
                                                    .mapToDouble(one -> one.kept(strategy, ratio))
                                                    .average()
                                                    .orElseThrow()))
                                    .collect(Collectors.joining(", ")));
                }
            }
        }
        rows.forEach((label, cells) -> Timing.row("%s | %s", label, cells));
    }

    private static void tracking(QaSet set) {
        List<double[]> pairs = new ArrayList<>();
        Map<Strategy, DoubleSummaryStatistics> bias = new EnumMap<>(Strategy.class);
        for (PreparedDocument real : set.documents()) {
            PreparedDocument probed = QaSet.prepare(real.setup().withQuestions("", List.of()));
            for (double ratio : new double[] {1.5, 2, 3, 4, 6, 8, 12}) {
                Map<Strategy, Double> estimate = probed.quality(QaSet.SCENARIO, ratio);
                Map<Strategy, Double> truth = real.quality(QaSet.SCENARIO, ratio);
                for (Strategy strategy : STRATEGIES) {
                    pairs.add(new double[] {estimate.get(strategy), truth.get(strategy)});
                    bias.computeIfAbsent(strategy, s -> new DoubleSummaryStatistics())
                            .accept(100 * (estimate.get(strategy) - truth.get(strategy)));
                }
            }
        }
        System.out.printf(
                Locale.US,
                "| %s | %.2f | %.1f | %+.1f | %+.1f | %+.1f |%n",
                set.name(),
                new PearsonsCorrelation(pairs.toArray(double[][]::new))
                        .getCorrelationMatrix()
                        .getEntry(0, 1),
                100
                        * pairs.stream()
                                .mapToDouble(pair -> Math.abs(pair[0] - pair[1]))
                                .average()
                                .orElseThrow(),
                bias.get(Strategy.CAPC).getAverage(),
                bias.get(Strategy.CAPC_LOOKUP).getAverage(),
                bias.get(Strategy.QUERY_AWARE).getAverage());
    }
}
