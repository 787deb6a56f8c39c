package dev.capc.bench;

import dev.capc.advice.Evidence;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.quality.PastQuestions;
import dev.capc.support.Progress;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Whether advice keeps its promise on questions that it has not seen. */
public final class AdviceBenchmark {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);
    private static final int SEEDS = 5;

    private AdviceBenchmark() {}

    /**
     * Compression that was advised on half of a document's questions.
     *
     * @param kept the share of the full text's answers, on the other half
     * @param saving against Cache only
     */
    private record Trial(double kept, double saving) {}

    public static void main(String[] args) {
        print(QaSet.all());
    }

    static void print(List<QaSet> sets) {
        System.out.println(
                "| Advice on all questions | Advised | Kept | Lower bound | A month | Cache only | Saving |");
        sets.stream().filter(set -> QaSet.HELP_CENTRES.contains(set.name())).forEach(set -> {
            DocumentSetup setup = set.documents().get(0).setup();
            advice(set.name(), setup);
            advice(set.name() + ", learning", learningFromItsQuestions(setup));
        });

        System.out.println(
                "\n| Advised on half | Trials | Compression advised | Floor held | Mean kept | Least kept | Mean saving |");
        for (QaSet set : sets) {
            heldOut(set.name(), set, UnaryOperator.identity());
            if (QaSet.HELP_CENTRES.contains(set.name())) {
                heldOut(set.name() + ", learning", set, AdviceBenchmark::learningFromItsQuestions);
            }
        }

        List<DocumentSetup> unasked = sets.stream()
                .flatMap(set -> set.documents().stream())
                .map(document -> document.setup().withQuestions("", List.of()))
                .toList();
        System.out.println("\nWith no questions, compression is advised on "
                + unasked.stream()
                        .filter(setup -> analyse(setup).advised().strategy().compresses())
                        .count()
                + " of " + unasked.size() + " documents.");
    }

    private static DocumentSetup learningFromItsQuestions(DocumentSetup setup) {
        return setup.withPast(new PastQuestions("past", setup.questions()));
    }

    private static Analysis analyse(DocumentSetup setup) {
        return Analysis.of(PreparedPrompt.of(setup, SCENARIO.model()), SCENARIO);
    }

    private static double cacheOnly(Analysis analysis) {
        return analysis.at(1).get(Strategy.CACHE_ONLY).costPerMonth();
    }

    private static void advice(String label, DocumentSetup setup) {
        Analysis analysis = analyse(setup);
        Choice advised = analysis.advised();
        Evidence evidence = advised.evidence();
        Timing.row(
                "%s | %s | %.1f%% | %.1f%% | $%,.0f | $%,.0f | %.0f%%",
                label,
                advised.describe(),
                evidence == null ? 100 : 100 * evidence.kept(),
                evidence == null ? 100 : 100 * evidence.lowerBound(),
                advised.costPerMonth(),
                cacheOnly(analysis),
                100 * (1 - advised.costPerMonth() / cacheOnly(analysis)));
    }

    private static void heldOut(String label, QaSet set, UnaryOperator<DocumentSetup> change) {
        List<QaSet.Halves> splits = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(set::halves)
                .flatMap(List::stream)
                .toList();
        PreparedPrompts subjects = new PreparedPrompts();
        List<Trial> trials = splits.stream()
                .flatMap(halves -> trial(halves, change, subjects).stream())
                .toList();
        if (trials.isEmpty()) {
            Timing.row("%s | %d | 0 | | | |", label, splits.size());
            return;
        }
        DoubleSummaryStatistics kept = trials.stream().mapToDouble(Trial::kept).summaryStatistics();
        Timing.row(
                "%s | %d | %d | %d | %.1f%% | %.1f%% | %.0f%%",
                label,
                splits.size(),
                trials.size(),
                trials.stream()
                        .filter(trial -> trial.kept >= SCENARIO.qualityFloor())
                        .count(),
                100 * kept.getAverage(),
                100 * kept.getMin(),
                100 * trials.stream().mapToDouble(Trial::saving).average().orElseThrow());
    }

    private static Optional<Trial> trial(
            QaSet.Halves halves, UnaryOperator<DocumentSetup> change, PreparedPrompts subjects) {
        DocumentSetup known = change.apply(halves.setup().withQuestions("known", halves.known()));
        Analysis analysis = Analysis.of(subjects.prepare(known, SCENARIO.model(), Progress.NONE), SCENARIO);
        Choice advised = analysis.advised();
        if (!advised.strategy().compresses()) {
            return Optional.empty();
        }
        Map<Strategy, Double> kept = subjects.prepare(
                        known.withQuestions("held out", halves.heldOut()), SCENARIO.model(), Progress.NONE)
                .quality(advised.scenario(), advised.outcome().ratio());
        return Optional.of(new Trial(
                kept.get(advised.strategy()) / kept.get(Strategy.VANILLA),
                1 - advised.costPerMonth() / cacheOnly(analysis)));
    }
}
