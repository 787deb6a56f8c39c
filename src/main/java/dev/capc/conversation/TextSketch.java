package dev.capc.conversation;

import dev.capc.support.Hashes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A few hashes of a text, from which the share of wording that it has in common with another can be estimated. */
public final class TextSketch {
    private static final int BUCKETS = 32;
    /** Each word is shifted out of the running hash after eight more. */
    private static final int BITS_PER_WORD = 8;

    private static final int RUN = Long.SIZE / BITS_PER_WORD;
    private static final int EMPTY = Integer.MAX_VALUE;

    static final TextSketch NONE = of("");

    private final int[] least;

    private TextSketch(int[] least) {
        this.least = least;
    }

    /** Words with digits all count as one word, so that clocks and ids make no difference. */
    public static TextSketch of(String text) {
        int[] least = new int[BUCKETS];
        Arrays.fill(least, EMPTY);
        long run = 0;
        long word = 0;
        boolean numbered = false;
        int words = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (Character.isLetterOrDigit(c) && !Character.isIdeographic(c)) {
                word = word * 31 + c;
                numbered |= Character.isDigit(c);
            } else if (word != 0 || Character.isIdeographic(c)) {
                run = (run << BITS_PER_WORD)
                        ^ Hashes.chain(1, numbered ? 1 : word + (Character.isIdeographic(c) ? c : 0));
                if (++words >= RUN) {
                    offer(least, run);
                }
                word = 0;
                numbered = false;
            }
        }
        offer(least, run);
        return new TextSketch(least);
    }

    private static void offer(int[] least, long run) {
        long hash = Hashes.chain(2, Hashes.chain(3, run));
        int bucket = (int) (hash & (BUCKETS - 1));
        least[bucket] = Math.min(least[bucket], (int) (hash >>> 34));
    }

    /** The sketch of both texts together. */
    public TextSketch plus(TextSketch other) {
        int[] both = new int[BUCKETS];
        Arrays.setAll(both, i -> Math.min(least[i], other.least[i]));
        return new TextSketch(both);
    }

    /** The share of all their wording that both texts hold, 0 to 1. */
    public double likeness(TextSketch other) {
        int same = 0;
        int used = 0;
        for (int i = 0; i < BUCKETS; i++) {
            used += least[i] != EMPTY || other.least[i] != EMPTY ? 1 : 0;
            same += least[i] != EMPTY && least[i] == other.least[i] ? 1 : 0;
        }
        return (double) same / used;
    }

    /** Texts that are alike share most of these. */
    public IntStream keys() {
        return Arrays.stream(least).filter(hash -> hash != EMPTY);
    }
}
