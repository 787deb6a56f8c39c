package dev.capc.compress;

import dev.capc.text.search.Titles;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The passages chosen for one question, with their titles. The kit's Python and JavaScript choose the same. */
public final class Lookup {
    /** A lookup considers this many matches, and ends when this many have not fitted. */
    public static final int MOST_MATCHES = 1000;

    public static final int MOST_MISFITS = 3;

    /** A chat whose passages would pass this many tokens lets the earlier ones go, and starts anew. */
    public static final int MOST_CARRIED = 50_000;

    private static final BitSet NOTHING = new BitSet();
    private final DroppedText dropped;
    /** What the earlier turns of its chat sent, and still hold. */
    private final BitSet carried;

    private final int carriedTokens;
    private final BitSet chosen = new BitSet();
    private int tokens;

    private Lookup(DroppedText dropped, BitSet carried, int carriedTokens) {
        this.dropped = dropped;
        this.carried = carried;
        this.carriedTokens = carriedTokens;
    }

    /** What stands before a chat's first turn. */
    public static Lookup none(DroppedText dropped) {
        return new Lookup(dropped, NOTHING, 0);
    }

    /** The best matches that fit a budget of encoding tokens. */
    public static Lookup ofMatches(DroppedText dropped, int[] matches, int budget) {
        return none(dropped).next(matches, budget);
    }

    /** For the next turn of a chat: the best matches that it does not hold yet. Titles are sent again above them. */
    public Lookup next(int[] matches, int budget) {
        Lookup lookup = none(dropped);
        if (carriedTokens + tokens > 0 && carriedTokens + tokens <= MOST_CARRIED - budget) {
            BitSet held = (BitSet) carried.clone();
            held.or(chosen);
            lookup = new Lookup(dropped, held, carriedTokens + tokens);
        }
        int misfits = 0;
        for (int i = 0; i < Math.min(matches.length, MOST_MATCHES) && misfits < MOST_MISFITS; i++) {
            misfits += lookup.addWithin(matches[i], budget) ? 0 : 1;
        }
        return lookup;
    }

    /** Passages in this order, up to the first that does not fit. */
    static Lookup filling(DroppedText dropped, int[] order, int budget) {
        Lookup lookup = none(dropped);
        int next = 0;
        while (next < order.length && lookup.addWithin(order[next], budget)) {
            next++;
        }
        return lookup;
    }

    /** Returns whether it fitted. */
    private boolean addWithin(int passage, int budget) {
        if (dropped.tokens(passage) == 0 || carried.get(passage)) {
            return true;
        }
        int total = tokens;
        for (int part = passage; isMissing(part); part = titleOf(part)) {
            total += dropped.tokens(part);
        }
        if (total > budget) {
            return false;
        }
        for (int part = passage; isMissing(part); part = titleOf(part)) {
            chosen.set(part);
        }
        tokens = total;
        return true;
    }

    private boolean isMissing(int passage) {
        return passage != Titles.NONE && !chosen.get(passage);
    }

    private int titleOf(int passage) {
        return dropped.passages().get(passage).title();
    }

    /** In the encoding. */
    public int tokens() {
        return tokens;
    }

    /** Of the earlier turns' passages; 0 when the chat starts anew. */
    public int carriedTokens() {
        return carriedTokens;
    }

    /** In this turn or an earlier one. */
    public boolean sends(int segment) {
        int passage = dropped.passages().passageOf(segment);
        return dropped.sends(segment) && (chosen.get(passage) || carried.get(passage));
    }

    /** The segments that it adds to the prefix. */
    public List<Integer> segments() {
        return chosen.stream()
                .mapToObj(dropped.passages()::get)
                .flatMapToInt(passage -> IntStream.rangeClosed(passage.first(), passage.last()))
                .filter(segment -> sends(segment) && !dropped.prefix().keeps(segment))
                .boxed()
                .toList();
    }

    /** What follows the breakpoint. */
    public String before(String question) {
        return tokens == 0 ? question : text() + "\n\n" + question;
    }

    /** In the document's order, with no line end after the last. */
    public String text() {
        String lines = chosen.stream().mapToObj(dropped::text).collect(Collectors.joining());
        return lines.isEmpty() ? "" : lines.substring(0, lines.length() - 1);
    }
}
