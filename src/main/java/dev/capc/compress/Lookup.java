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

    private final DroppedText dropped;
    private final BitSet chosen = new BitSet();
    private int tokens;

    Lookup(DroppedText dropped) {
        this.dropped = dropped;
    }

    /** The best matches that fit a budget of encoding tokens. */
    public static Lookup ofMatches(DroppedText dropped, int[] matches, int budget) {
        Lookup lookup = new Lookup(dropped);
        int misfits = 0;
        for (int i = 0; i < Math.min(matches.length, MOST_MATCHES) && misfits < MOST_MISFITS; i++) {
            misfits += lookup.addWithin(matches[i], budget) ? 0 : 1;
        }
        return lookup;
    }

    /** Passages in this order, up to the first that does not fit. */
    static Lookup filling(DroppedText dropped, int[] order, int budget) {
        Lookup lookup = new Lookup(dropped);
        int next = 0;
        while (next < order.length && lookup.addWithin(order[next], budget)) {
            next++;
        }
        return lookup;
    }

    /** Returns whether it fitted. */
    boolean addWithin(int passage, int budget) {
        if (dropped.tokens(passage) == 0) {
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

    public boolean sends(int segment) {
        return dropped.sends(segment) && chosen.get(dropped.passages().passageOf(segment));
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
