package dev.capc.bench;

import dev.capc.analysis.PreparedDocument;
import dev.capc.compress.Method;
import dev.capc.cost.Strategy;
import dev.capc.testing.QaSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Answers kept on the question sets, and how well the probes track them. */
public final class QualityBenchmark {
    private static final List<Strategy> STRATEGIES = List.of(Strategy.CAPC, Strategy.CAPC_LOOKUP, Strategy.QUERY_AWARE);

    private QualityBenchmark() {}

    public static void main(String[] args) {
        List<QaSet> sets = QaSet.NAMES.stream().map(QaSet::load).toList();
        System.out.println("| Percent kept at r = 3 | " + String.join(" | ", QaSet.NAMES) + " | Mean |");
        row("Random segments", sets, set -> set.keptAtRandom(3));
        row(
                "Keep the beginning",
                sets,
                set -> set.kept(document -> QaSet.prepare(document.setup().withMethod(Method.BEGINNING))
                        .quality(QaSet.SCENARIO, 3)
                        .get(Strategy.CAPC)));
        STRATEGIES.forEach(strategy -> row(strategy.label(), sets, set -> set.kept(strategy, 3)));
        System.out.println(
                "\n| Probes minus questions, in points | Correlation | Mean error | CAPC | CAPC + lookup | Query-aware |");
        sets.forEach(QualityBenchmark::tracking);
    }

    private static void row(String label, List<QaSet> sets, ToDoubleFunction<QaSet> percent) {
        double[] values = sets.stream().mapToDouble(percent).toArray();
        System.out.printf(
                Locale.US,
                "| %s | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
                label,
                values[0],
                values[1],
                values[2],
                values[3],
                Arrays.stream(values).average().orElseThrow());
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
