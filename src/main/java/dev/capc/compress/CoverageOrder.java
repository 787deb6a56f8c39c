package dev.capc.compress;

import dev.capc.text.Syntax;
import dev.capc.text.search.TermIndex;
import dev.capc.text.search.Terms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/**
 * The default ranking. It greedily takes the passage that adds the most not-yet-covered terms for its tokens, leaning
 * towards the beginning of the text and of each paragraph, and towards names and numbers, which is what questions ask for.
 * Where there are sections, all their openings come first, and then they deepen together.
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

    /** In a section, worth falls as a power of (offset + the tokens before), over its first {@link #NEAR_TOKENS}. */
    private static final double NEAR_POWER = 10;

    private static final double NEAR_OFFSET = 50;
    private static final int NEAR_TOKENS = 600;

    private final IndexedDocument indexed;
    private final double[] worth;
    private final double[] weights;
    private final int[] openings;
    /** What each segment's nearness to its section's start is worth; empty for a text without sections. */
    private final double[] nearness;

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
        Sections sections = new Sections(indexed);
        boolean structured = sections.giveStructure();
        openings = structured ? sections.openings() : new int[0];
        nearness = new double[structured ? weights.length : 0];
        // Nearness outweighs coverage, which decides among equals and passes over what every page repeats.
        Arrays.setAll(
                nearness,
                i -> StrictMath.pow(NEAR_OFFSET + Math.min(NEAR_TOKENS, sections.tokensBefore(i)), -NEAR_POWER));
        double tokensBefore = 0;
        int placeInParagraph = 0;
        for (int i = 0; i < weights.length; i++) {
            double shareBefore = structured ? sections.shareBefore(i) : tokensBefore / indexed.tokens();
            double lead = 1 + leadBonus * StrictMath.exp(-shareBefore / LEAD_SHARE);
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
        return indexed.kept("coverage", () -> new CoverageOrder(indexed).order());
    }

    private int[] order() {
        PriorityQueue<Candidate> queue = new PriorityQueue<>();
        BitSet opens = new BitSet();
        for (int segment : openings) {
            opens.set(segment);
            cover(segment);
        }
        for (int i = 0; i < weights.length; i++) {
            if (indexed.isContent(i) && !opens.get(i)) {
                queue.add(new Candidate(i, gain(i)));
            }
        }
        int[] order = Arrays.copyOf(openings, openings.length + queue.size());
        for (int taken = openings.length; taken < order.length; ) {
            int segment = queue.remove().segment;
            // Gains only fall, so a candidate that still leads after an update is the true best.
            Candidate updated = new Candidate(segment, gain(segment));
            Candidate rival = queue.peek();
            if (rival != null && rival.gain * 0.99 > updated.gain) {
                queue.add(updated);
                continue;
            }
            order[taken++] = segment;
            cover(segment);
        }
        return order;
    }

    private void cover(int segment) {
        for (int term : indexed.index().terms(segment)) {
            // Floored, since arithmetic on vanishing doubles is very slow.
            worth[term] = Math.max(1e-9, worth[term] * REPEAT_WORTH);
        }
    }

    private double gain(int segment) {
        double gain = 0;
        for (int term : indexed.index().terms(segment)) {
            gain += worth[term];
        }
        return gain * weights[segment] * (nearness.length == 0 ? 1 : nearness[segment]);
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
