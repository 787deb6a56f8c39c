package dev.capc.quality;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds strings in a long text without reading all of it: each is looked for only where its rarest four characters stand. */
final class GramIndex {
    static final int GRAM = 4;
    private static final int BITS = 20;
    private final String text;
    /** Where each hash's places begin in {@link #places}. */
    private final int[] starts = new int[(1 << BITS) + 1];

    private final int[] places;

    GramIndex(String text) {
        this.text = text;
        places = new int[text.length() - GRAM + 1];
        for (int at = 0; at < places.length; at++) {
            starts[hash(text, at)]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        for (int at = places.length - 1; at >= 0; at--) {
            places[--starts[hash(text, at)]] = at;
        }
    }

    private static int hash(String text, int at) {
        long gram = (long) text.charAt(at) << 48
                | (long) text.charAt(at + 1) << 32
                | (long) text.charAt(at + 2) << 16
                | text.charAt(at + 3);
        return (int) ((gram * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
    }

    /** Every place, in order, of a string of at least {@link #GRAM} characters. */
    IntStream find(String wanted) {
        int rarest = 0;
        for (int at = 1; at + GRAM <= wanted.length(); at++) {
            rarest = count(hash(wanted, at)) < count(hash(wanted, rarest)) ? at : rarest;
        }
        int offset = rarest;
        int hash = hash(wanted, offset);
        return Arrays.stream(places, starts[hash], starts[hash + 1])
                .map(at -> at - offset)
                .filter(at -> text.startsWith(wanted, at));
    }

    private int count(int hash) {
        return starts[hash + 1] - starts[hash];
    }
}
