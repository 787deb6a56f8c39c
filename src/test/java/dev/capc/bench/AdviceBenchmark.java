package dev.capc.bench;

import dev.capc.advice.Evidence;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Whether advice keeps its promise on questions that it has not seen. */
public final class AdviceBenchmark {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);
    private static final int TRIALS = Integer.getInteger("trials", 20);
    private static final List<Integer> SAMPLES = List.of(30, 100, 300);

    private AdviceBenchmark() {}

    /**
     * Compression that was advised on a sample of a document's questions.
     *
     * @param kept the share of the full text's answers, on all of them
     * @param saving against Cache only
     */
    private record Trial(double kept, double saving) {}

    public static void main(String[] args) {
        print(QaSet.all());
    }

    static void print(List<QaSet> sets) {
        System.out.println(
                "| Advice on all questions | Advised | Kept | Lower bound | A month | Cache only | Saving |");
        List<QaSet> all = new ArrayList<>(sets);
        QaSet.HELP_CENTRES.forEach(
                name -> all.add(new QaSet(name + " turns", List.of(QaSet.prepare(QaSet.turns(name))))));
        all.stream().filter(set -> set.documents().size() == 1).forEach(set -> {
            DocumentSetup setup = set.documents().get(0).setup();
            advice(set.name(), setup);
            advice(set.name() + ", learning", learningFromItsQuestions(setup));
        });
        System.out.println(
                "\n| Advised on a sample | Questions | Trials | Compression advised | Floor broken | Least kept | Mean saving |");
        for (QaSet set : all) {
            for (int size : SAMPLES) {
                sampled(set.name(), set, size, UnaryOperator.identity());
                sampled(set.name() + ", learning", set, size, AdviceBenchmark::learningFromItsQuestions);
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

    /** The documents that have so many questions take turns. */
    private static void sampled(String label, QaSet set, int size, UnaryOperator<DocumentSetup> change) {
        List<DocumentSetup> documents = set.documents().stream()
                .map(PreparedDocument::setup)
                .filter(setup -> setup.questions().size() >= size)
                .toList();
        PreparedPrompts subjects = new PreparedPrompts();
        if (documents.isEmpty()) {
            return;
        }
        List<Trial> trials = IntStream.range(0, TRIALS)
                .boxed()
                .flatMap(seed -> trial(
                        documents.get(seed % documents.size()), size, new Random(1000L * size + seed), change, subjects)
                        .stream())
                .toList();
        Timing.row(
                "%s | %d | %d | %d | %d | %.1f%% | %.0f%%",
                label,
                size,
                TRIALS,
                trials.size(),
                trials.stream()
                        .filter(trial -> trial.kept < SCENARIO.qualityFloor())
                        .count(),
                100 * trials.stream().mapToDouble(Trial::kept).min().orElse(1),
                100 * trials.stream().mapToDouble(Trial::saving).average().orElse(0));
    }

    private static Optional<Trial> trial(
            DocumentSetup setup,
            int size,
            Random random,
            UnaryOperator<DocumentSetup> change,
            PreparedPrompts subjects) {
        List<Question> shuffled = new ArrayList<>(setup.questions());
        Collections.shuffle(shuffled, random);
        DocumentSetup known = change.apply(setup.withQuestions("known", shuffled.subList(0, size)));
        Analysis analysis = Analysis.of(subjects.prepare(known, SCENARIO.model(), Progress.NONE), SCENARIO);
        Choice advised = analysis.advised();
        if (!advised.strategy().compresses()) {
            return Optional.empty();
        }
        Map<Strategy, Double> kept = subjects.prepare(
                        known.withQuestions("all", setup.questions()), SCENARIO.model(), Progress.NONE)
                .quality(advised.scenario(), advised.outcome().ratio());
        return Optional.of(new Trial(
                kept.get(advised.strategy()) / kept.get(Strategy.VANILLA),
                1 - advised.costPerMonth() / cacheOnly(analysis)));
    }
}
