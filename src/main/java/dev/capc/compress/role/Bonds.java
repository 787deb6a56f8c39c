package dev.capc.compress.role;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** What holds the segments of one part, by their numbers within it. */
final class Bonds {
    /** Kept at any ratio, unless the user drops them. */
    final BitSet stays = new BitSet();

    /** Kept even if the user drops them, since the text would be broken without. */
    final BitSet locked = new BitSet();

    /** Segments that stay or go together with the next. */
    final BitSet tiedToNext = new BitSet();

    /** For a segment, another that gives it its meaning. */
    final Map<Integer, Integer> needs = new HashMap<>();

    void tie(int from, int to) {
        tiedToNext.set(from, Math.max(from, to - 1));
    }

    boolean anyStays(int from, int to) {
        return !stays.get(from, to).isEmpty();
    }
}
