package dev.capc.compress;

import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.text.search.PassageIndex;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Moves what people ask about to the front of a ranking. How much the questions count, and how much of the ranking's
 * head they may not touch, is chosen by cross-validation among them; if no choice helps, the ranking stays as it is.
 */
final class Learner {
    /** The shares of the document at which a choice is tried: ratios from 16 to 2. */
    private static final double[] TRIED_SHARES = {1 / 16.0, 1 / 12.0, 1 / 8.0, 1 / 6.0, 1 / 4.0, 1 / 3.0, 1 / 2.0};

    private static final double ONE_SIDED_95 = 1.645;
    private static final double[] WEIGHTS = {0.2, 0.5, 0.8};
    private static final double[] HEADS = {0, 1 / 12.0, 1 / 6.0, 1 / 4.0};
    /** The prior falls as 1 / (this + the share of the document ranked higher). */
    private static final double PRIOR_OFFSET = 0.05;
    /** A question also speaks for the rest of its passage, and of its section. */
    private static final double PASSAGE_SPREAD = 0.3;

    private static final double SECTION_SPREAD = 0.3;
    /** How often a guess is taken to be right. Otherwise the answer is taken to lie where the prior puts it. */
    private static final double TRUST_IN_GUESSES = 0.5;

    private final IndexedDocument indexed;
    private final int[] base;
    private final double[] prior;
    private final Sections sections;
    private final List<Example> examples = new ArrayList<>();

    private record Example(Question question, int fold, Demand demand) {}

    /** @param head the share of the document that keeps its place at the front */
    private record Choice(double weight, double head) {}

    /** What came of learning. */
    static final class Lesson {
        final int[] order;
        /** Those that point anywhere in the document. */
        final int questions;
        /** Those of them whose answer was found. */
        final int answered;
        /** The ranking changed at lower ratios only: 1 if not at all, infinite if at every ratio. */
        final double upToRatio;

        private Lesson(int[] order, List<Example> used, double upToRatio) {
            this.order = order;
            questions = used.size();
            answered = (int) used.stream().filter(one -> !one.demand.guessed()).count();
            this.upToRatio = upToRatio;
        }
    }

    Learner(Compressor unlearned, List<Question> past, Progress progress) {
        indexed = unlearned.indexed();
        base = unlearned.order();
        sections = new Sections(indexed);
        double[] depths = depths(base);
        prior = new double[depths.length];
        for (int segment : base) {
            prior[segment] = indexed.size(segment) / (PRIOR_OFFSET + depths[segment]);
        }
        double total = Arrays.stream(prior).sum();
        Arrays.setAll(prior, segment -> prior[segment] / total);
        FoldedText text = new FoldedText(indexed.document(), past.size());
        Folds folds = new Folds(past);
        for (int i = 0; i < past.size(); i++) {
            progress.report("Learning from past questions", (double) i / past.size());
            Demand demand = Demand.of(past.get(i), indexed, text, prior);
            if (!demand.isEmpty()) {
                examples.add(new Example(past.get(i), folds.of(past.get(i)), demand));
            }
        }
    }

    /** Learns from the past questions that pass the test, and from no others. */
    Lesson learn(Predicate<Question> allowed) {
        List<Example> used = examples.stream()
                .filter(example -> allowed.test(example.question))
                .toList();
        return choose(used)
                .map(choice ->
                        new Lesson(withHead(blend(demandOf(used), choice.weight), choice.head), used, 1 / choice.head))
                .orElseGet(() -> new Lesson(base, used, 1));
    }

    /** The choice that gains most on held-out questions, if it loses at no ratio and gains more than chance would. */
    private Optional<Choice> choose(List<Example> used) {
        Map<Choice, Gains> gains = new LinkedHashMap<>();
        double[] before = depths(base);
        for (int fold = 0; fold < Folds.COUNT; fold++) {
            int heldOut = fold;
            Map<Boolean, List<Example>> isHeldOut =
                    used.stream().collect(Collectors.partitioningBy(example -> example.fold == heldOut));
            double[] demand = demandOf(isHeldOut.getOrDefault(false, List.of()));
            for (double weight : WEIGHTS) {
                int[] blended = blend(demand, weight);
                for (double head : HEADS) {
                    gains.computeIfAbsent(new Choice(weight, head), choice -> new Gains())
                            .add(isHeldOut.getOrDefault(true, List.of()), before, depths(withHead(blended, head)));
                }
            }
        }
        return gains.entrySet().stream()
                .filter(entry -> entry.getValue().areReal())
                .max(Comparator.comparingDouble(
                        entry -> entry.getValue().overall.getMean()))
                .map(Map.Entry::getKey);
    }

    /** What one choice adds to the held-out questions' scores. */
    private final class Gains {
        private final double[] byShare = new double[TRIED_SHARES.length];
        private final SummaryStatistics overall = new SummaryStatistics();

        void add(List<Example> heldOut, double[] before, double[] after) {
            double[] byQuestion = new double[heldOut.size()];
            for (int i = 0; i < byShare.length; i++) {
                double share = TRIED_SHARES[i];
                IntToDoubleFunction change =
                        segment -> (after[segment] <= share ? 1 : 0) - (before[segment] <= share ? 1 : 0);
                double byPrior = 0;
                for (int segment : base) {
                    byPrior += prior[segment] * change.applyAsDouble(segment);
                }
                for (int question = 0; question < byQuestion.length; question++) {
                    Demand demand = heldOut.get(question).demand;
                    double trust = demand.guessed() ? TRUST_IN_GUESSES : 1;
                    double gain = trust * demand.mean(change) + (1 - trust) * byPrior;
                    byShare[i] += gain;
                    byQuestion[question] += gain;
                }
            }
            Arrays.stream(byQuestion).forEach(overall::addValue);
        }

        boolean areReal() {
            return overall.getN() >= Folds.COUNT
                    && overall.getMean()
                            > ONE_SIDED_95 * overall.getStandardDeviation() / Math.sqrt((double) overall.getN())
                    && Arrays.stream(byShare).allMatch(gain -> gain >= 0);
        }
    }

    /** Each segment's chance of being asked about, by these questions. */
    private double[] demandOf(List<Example> asked) {
        double[] own = new double[prior.length];
        for (Example example : asked) {
            example.demand.forEach((segment, share) -> own[segment] += share / asked.size());
        }
        double[] byPassage = spread(own, indexed.passages()::passageOf);
        double[] bySection = spread(own, sections::sectionOf);
        double[] demand = new double[own.length];
        Arrays.setAll(
                demand,
                i -> (1 - PASSAGE_SPREAD - SECTION_SPREAD) * own[i]
                        + PASSAGE_SPREAD * byPassage[i]
                        + SECTION_SPREAD * bySection[i]);
        return demand;
    }

    /** Shares each group's demand among its segments, as the prior would. Groups are numbered from -1. */
    private double[] spread(double[] demand, IntUnaryOperator groupOf) {
        double[] asked = new double[demand.length + 1];
        double[] expected = new double[demand.length + 1];
        for (int segment = 0; segment < demand.length; segment++) {
            asked[groupOf.applyAsInt(segment) + 1] += demand[segment];
            expected[groupOf.applyAsInt(segment) + 1] += prior[segment];
        }
        double[] spread = new double[demand.length];
        for (int segment : base) {
            int group = groupOf.applyAsInt(segment) + 1;
            spread[segment] = asked[group] * prior[segment] / expected[group];
        }
        return spread;
    }

    /** By the chance of being asked about, for each token. */
    private int[] blend(double[] demand, double weight) {
        int[] worth = new int[base.length];
        for (int place = 0; place < base.length; place++) {
            int segment = base[place];
            double chance = (1 - weight) * prior[segment] + weight * demand[segment];
            // Positive floats order like their bits.
            worth[place] = Float.floatToIntBits((float) (chance / indexed.size(segment)));
        }
        return Arrays.stream(PassageIndex.bestFirst(worth))
                .map(place -> base[place])
                .toArray();
    }

    private int[] withHead(int[] order, double head) {
        BitSet inHead = new BitSet();
        int[] joined = new int[base.length];
        int count = 0;
        for (double tokens = 0; count < base.length && tokens < head * indexed.tokens(); count++) {
            joined[count] = base[count];
            inHead.set(base[count]);
            tokens += indexed.size(base[count]);
        }
        for (int segment : order) {
            if (!inHead.get(segment)) {
                joined[count++] = segment;
            }
        }
        return joined;
    }

    /** For each segment, the share of the document that is sent once it is, headings included. */
    private double[] depths(int[] order) {
        List<Segment> segments = indexed.document().segments();
        double[] depths = new double[segments.size()];
        double tokens = 0;
        for (int segment : order) {
            for (int part = segment;
                    part != Segment.NO_PARENT && depths[part] == 0;
                    part = segments.get(part).parent()) {
                tokens += indexed.size(part);
                depths[part] = tokens / indexed.tokens();
            }
        }
        return depths;
    }
}
