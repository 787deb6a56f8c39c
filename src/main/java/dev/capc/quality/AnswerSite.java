package dev.capc.quality;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a question's answer or evidence lies in a document, so that any selection can be scored at once. */
public sealed interface AnswerSite {
    /** From 0 to 1. */
    double score(IntPredicate kept);

    /** The segments on which the score depends. */
    Set<Integer> segments();

    /** @param tokens the size of a segment */
    static AnswerSite of(Question question, FoldedText text, IntUnaryOperator tokens) {
        return question.evidence().isEmpty() ? Answers.find(question, text) : Evidence.find(question, text, tokens);
    }

    /** Scores 1 when any occurrence of any answer is kept whole. */
    record Answers(List<Span> occurrences) implements AnswerSite {
        /** In a large table a short answer stands on every row. Leaving out the later places can only lower a score. */
        private static final int MOST_OCCURRENCES = 1000;

        record Span(int first, int last) {
            boolean isKept(IntPredicate kept) {
                int segment = first;
                while (segment <= last && kept.test(segment)) {
                    segment++;
                }
                return segment > last;
            }
        }

        static Answers find(Question question, FoldedText text) {
            Set<Span> found = new LinkedHashSet<>();
            for (String folded :
                    question.answers().stream().map(FoldedText::fold).distinct().toList()) {
                int next = 0;
                for (PrimitiveIterator.OfInt places = text.find(folded).iterator();
                        found.size() < MOST_OCCURRENCES && places.hasNext(); ) {
                    int at = places.nextInt();
                    if (at >= next) {
                        Span span = new Span(text.segmentAt(at), text.segmentAt(at + folded.length() - 1));
                        found.add(span);
                        next = text.start(span.first + 1);
                    }
                }
            }
            return new Answers(List.copyOf(found));
        }

        @Override
        public double score(IntPredicate kept) {
            for (Span span : occurrences) {
                if (span.isKept(kept)) {
                    return 1;
                }
            }
            return 0;
        }

        @Override
        public Set<Integer> segments() {
            return occurrences.stream()
                    .flatMap(
                            span -> IntStream.rangeClosed(span.first, span.last).boxed())
                    .collect(Collectors.toSet());
        }
    }

    /** Scores the share of the evidence's tokens that is kept. Evidence that is not in the document counts as lost. */
    record Evidence(Map<Integer, Double> tokensBySegment, double total) implements AnswerSite {
        private static final double CHARACTERS_PER_TOKEN = 4;

        static Evidence find(Question question, FoldedText text, IntUnaryOperator tokens) {
            List<String> passages =
                    question.evidence().stream().map(FoldedText::fold).toList();
            Map<Integer, Double> weights = new TreeMap<>();
            double missing = 0;
            // A short passage may stand in many places; the one meant is nearest to the rest of the evidence.
            int near = text.find(Collections.max(passages, Comparator.comparingInt(String::length)))
                    .findFirst()
                    .orElse(-1);
            for (String passage : passages) {
                int start = nearest(text.find(passage).iterator(), near);
                if (start < 0) {
                    missing += passage.length() / CHARACTERS_PER_TOKEN;
                    continue;
                }
                near = start + passage.length();
                for (int segment = text.segmentAt(start); text.start(segment) < near; segment++) {
                    double overlap = Math.min(near, text.start(segment + 1)) - Math.max(start, text.start(segment));
                    int length = Math.max(1, text.start(segment + 1) - text.start(segment));
                    weights.merge(segment, tokens.applyAsInt(segment) * overlap / length, Double::sum);
                }
            }
            return new Evidence(weights, missing + weights.values().stream().reduce(0.0, Double::sum));
        }

        /** Negative when there is no place. */
        private static int nearest(PrimitiveIterator.OfInt places, int near) {
            int before = -1;
            while (places.hasNext()) {
                int at = places.nextInt();
                if (at >= near) {
                    return before < 0 || at - near <= near - before ? at : before;
                }
                before = at;
            }
            return before;
        }

        @Override
        public double score(IntPredicate kept) {
            double sum = 0;
            for (Map.Entry<Integer, Double> weight : tokensBySegment.entrySet()) {
                sum += kept.test(weight.getKey()) ? weight.getValue() : 0;
            }
            return total == 0 ? 0 : sum / total;
        }

        @Override
        public Set<Integer> segments() {
            return tokensBySegment.keySet();
        }
    }
}
