package dev.capc.compress;

import dev.capc.text.Syntax;
import dev.capc.text.search.TermIndex;
import dev.capc.text.search.Terms;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The default ranking. It greedily takes the passage that adds the most not-yet-covered terms for its tokens, leaning
 * towards the beginning of the text and of each paragraph, and towards names and numbers, which is what questions ask for.
 */
final class CoverageOrder {
    /** The first passage is worth this much more than the last, fading over {@link #LEAD_SHARE} of the text. */
    private static final double LEAD_BONUS = 4;

    private static final double LEAD_SHARE = 0.2;
    /** A paragraph's first sentence is worth this much more, its second half of that, and so on. */
    private static final double TOPIC_BONUS = 1;

    private static final double FACT_BONUS = 1;
    /** What a term is still worth each time that it is covered again. */
    private static final double REPEAT_WORTH = 0.4;
    /** Added to every size, so that fragments do not win by being short. */
    private static final int FRAGMENT_TOKENS = 8;

    private final IndexedDocument indexed;
    private final double[] worth;
    private final double[] weights;

    private record Candidate(int segment, double gain) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return gain != other.gain ? Double.compare(other.gain, gain) : Integer.compare(segment, other.segment);
        }
    }

    private CoverageOrder(IndexedDocument indexed) {
        this.indexed = indexed;
        TermIndex index = indexed.index();
        worth = new double[index.vocabularySize()];
        // StrictMath, so that every computer ranks alike and sends the same cached prefix.
        Arrays.setAll(worth, term -> index.rarity(term) * StrictMath.log(1.0 + index.frequency(term)));
        weights = new double[indexed.document().size()];
        // The first tool of a catalogue, or function of a file, matters no more than the last.
        double leadBonus = indexed.document().source().syntax() == Syntax.PROSE ? LEAD_BONUS : 0;
        double tokensBefore = 0;
        int placeInParagraph = 0;
        for (int i = 0; i < weights.length; i++) {
            double lead = 1 + leadBonus * StrictMath.exp(-tokensBefore / indexed.tokens() / LEAD_SHARE);
            placeInParagraph = indexed.document().startsParagraph(i) ? 1 : placeInParagraph + 1;
            double topic = 1 + TOPIC_BONUS / placeInParagraph;
            weights[i] = lead
                    * topic
                    * (1 + FACT_BONUS * factShare(indexed.document().body(i)))
                    / (indexed.size(i) + FRAGMENT_TOKENS);
            tokensBefore += indexed.size(i);
        }
    }

    /** The content segments, best first. */
    static int[] of(IndexedDocument indexed) {
        return new CoverageOrder(indexed).order();
    }

    private int[] order() {
        PriorityQueue<Candidate> queue = new PriorityQueue<>();
        for (int i = 0; i < weights.length; i++) {
            if (indexed.document().segments().get(i).kind().isContent()) {
                queue.add(new Candidate(i, gain(i)));
            }
        }
        int[] order = new int[queue.size()];
        for (int taken = 0; taken < order.length; ) {
            int segment = queue.remove().segment;
            // Gains only fall, so a candidate that still leads after an update is the true best.
            Candidate updated = new Candidate(segment, gain(segment));
            Candidate rival = queue.peek();
            if (rival != null && rival.gain * 0.99 > updated.gain) {
                queue.add(updated);
                continue;
            }
            order[taken++] = segment;
            for (int term : indexed.index().terms(segment)) {
                // Floored, since arithmetic on vanishing doubles is very slow.
                worth[term] = Math.max(1e-9, worth[term] * REPEAT_WORTH);
            }
        }
        return order;
    }

    private double gain(int segment) {
        double gain = 0;
        for (int term : indexed.index().terms(segment)) {
            gain += worth[term];
        }
        return gain * weights[segment];
    }

    /** The share of words, after the first, that are numbers or capitalised. */
    private static double factShare(String text) {
        int[] wordsAndFacts = new int[2];
        Terms.words(text, (start, end) -> {
            char first = text.charAt(start);
            boolean name = wordsAndFacts[0]++ > 0 && Character.isUpperCase(first) && end - start > 1;
            wordsAndFacts[1] += name || Character.isDigit(first) ? 1 : 0;
        });
        return Math.min(0.4, wordsAndFacts[1] / (wordsAndFacts[0] + 4.0));
    }
}
