package dev.capc.text.token;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * A byte-pair vocabulary in three flat arrays. JTokkit builds a map of objects from the same file, which takes ten times
 * as long, at every start.
 */
final class Vocabulary {
    static final int ABSENT = Integer.MAX_VALUE;
    private static final int SLOT_BITS = 19;
    private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private final byte[] tokens;
    /** Where the token of each rank starts; the next one's start is its end. */
    private final int[] starts = new int[1 << (SLOT_BITS - 1)];
    /** An open-addressed table of each rank plus one. */
    private final int[] slots = new int[1 << SLOT_BITS];

    /** Each line of the file is a token in base64 and its rank, in order of rank. It is decoded in place. */
    private Vocabulary(byte[] file) {
        tokens = file;
        byte[] sixBits = new byte[128];
        for (int i = 0; i < BASE64.length(); i++) {
            sixBits[BASE64.charAt(i)] = (byte) i;
        }
        for (int rank = 0, line = 0; line < file.length; rank++) {
            line = add(rank, line, sixBits);
        }
    }

    static Vocabulary read(String resource) {
        try (InputStream in = requireNonNull(Vocabulary.class.getResourceAsStream(resource), resource)) {
            return new Vocabulary(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns where the next line starts. */
    private int add(int rank, int line, byte[] sixBits) {
        byte[] file = tokens;
        int at = line;
        int end = starts[rank];
        for (int pending = 0, bits = 0; file[at] != ' ' && file[at] != '='; at++) {
            pending = (pending << 6) | sixBits[file[at]];
            bits += 6;
            if (bits >= 8) {
                bits -= 8;
                file[end++] = (byte) (pending >> bits);
            }
        }
        starts[rank + 1] = end;
        int slot = slot(file, starts[rank], end);
        while (slots[slot] != 0) {
            slot = (slot + 1) & SLOT_MASK;
        }
        slots[slot] = rank + 1;
        while (at < file.length && file[at] != '\n') {
            at++;
        }
        return at + 1;
    }

    private static int slot(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i] + 131) * 0x9E3779B1;
        }
        return hash >>> (Integer.SIZE - SLOT_BITS);
    }

    /** The rank of the token with these bytes, or {@link #ABSENT}. */
    int rank(byte[] bytes, int from, int to) {
        for (int slot = slot(bytes, from, to); slots[slot] != 0; slot = (slot + 1) & SLOT_MASK) {
            int rank = slots[slot] - 1;
            int start = starts[rank];
            if (starts[rank + 1] - start == to - from) {
                int same = 0;
                while (from + same < to && tokens[start + same] == bytes[from + same]) {
                    same++;
                }
                if (from + same == to) {
                    return rank;
                }
            }
        }
        return ABSENT;
    }

    /** How many tokens the bytes merge into, joining the pair of lowest rank first. Quadratic in their length. */
    int count(byte[] piece, int length) {
        if (length == 1 || rank(piece, 0, length) != ABSENT) {
            return 1;
        }
        int[] bounds = new int[length + 1];
        int[] joined = new int[length];
        for (int i = 0; i < length; i++) {
            bounds[i + 1] = i + 1;
            joined[i] = i + 2 <= length ? rank(piece, i, i + 2) : ABSENT;
        }
        for (int parts = length; ; parts--) {
            int best = 0;
            for (int i = 1; i < parts - 1; i++) {
                best = joined[i] < joined[best] ? i : best;
            }
            if (joined[best] == ABSENT) {
                return parts;
            }
            for (int i = best + 1; i < parts; i++) {
                bounds[i] = bounds[i + 1];
                joined[i - 1] = joined[i];
            }
            joined[best] = best + 2 < parts ? rank(piece, bounds[best], bounds[best + 2]) : ABSENT;
            if (best > 0) {
                joined[best - 1] = rank(piece, bounds[best - 1], bounds[best + 1]);
            }
        }
    }
}
