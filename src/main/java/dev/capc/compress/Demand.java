package dev.capc.compress;

import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.text.search.PassageIndex;
import java.util.Comparator;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** Where one past question's answer lies, or probably lies: shares of 1 by segment. */
final class Demand {
    /** Without an answer, this many of the best matches share the demand, in step with a power of their scores. */
    private static final int GUESSES = 8;

    private static final double SHARPNESS = 4;

    private final int[] segments;
    private final double[] shares;
    private final boolean guessed;

    private Demand(SortedMap<Integer, Double> weights, boolean guessed) {
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        segments = weights.keySet().stream().mapToInt(segment -> segment).toArray();
        shares = weights.values().stream().mapToDouble(weight -> weight / total).toArray();
        this.guessed = guessed;
    }

    interface ShareSink {
        void share(int segment, double share);
    }

    /** @param prior each segment's chance of being asked about, before anything is known of the question */
    static Demand of(Question question, IndexedDocument indexed, FoldedText text, double[] prior) {
        AnswerSite site = AnswerSite.of(question, text, indexed::size);
        PassageIndex passages = indexed.passages();
        SortedMap<Integer, Double> weights = new TreeMap<>();
        if (site instanceof AnswerSite.Evidence && !site.segments().isEmpty()) {
            site.segments().forEach(segment -> weights.put(segment, (double) indexed.size(segment)));
            return new Demand(weights, false);
        }
        int[] scores = passages.scores(question.userTurns());
        // A short answer may stand in many places; the one meant is where the question's words are.
        Optional<Integer> answer = site.segments().stream()
                .filter(segment -> passages.passageOf(segment) >= 0)
                .sorted()
                .max(Comparator.comparingInt(segment -> scores[passages.passageOf(segment)]));
        if (answer.isPresent()) {
            weights.put(answer.get(), 1.0);
            return new Demand(weights, false);
        }
        int[] matches = PassageIndex.bestFirst(scores);
        for (int i = 0; i < Math.min(GUESSES, matches.length); i++) {
            double likelihood = StrictMath.pow((double) scores[matches[i]] / scores[matches[0]], SHARPNESS);
            PassageIndex.Passage passage = passages.get(matches[i]);
            for (int segment = passage.first(); segment <= passage.last(); segment++) {
                weights.put(segment, likelihood * prior[segment]);
            }
        }
        weights.values().removeIf(weight -> weight == 0);
        return new Demand(weights, true);
    }

    /** Whether it comes from the search alone, with no answer found in the document. */
    boolean guessed() {
        return guessed;
    }

    boolean isEmpty() {
        return segments.length == 0;
    }

    void forEach(ShareSink sink) {
        for (int i = 0; i < segments.length; i++) {
            sink.share(segments[i], shares[i]);
        }
    }

    double mean(IntToDoubleFunction bySegment) {
        double sum = 0;
        for (int i = 0; i < segments.length; i++) {
            sum += shares[i] * bySegment.applyAsDouble(segments[i]);
        }
        return sum;
    }
}
