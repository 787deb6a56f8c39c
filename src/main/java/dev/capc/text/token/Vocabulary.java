package dev.capc.text.token;

import static java.util.Objects.requireNonNull;

import dev.capc.support.io.CheckedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * A byte-pair vocabulary in three flat arrays. JTokkit builds a map of objects from the same file, which takes ten times
 * as long, at every start.
 */
final class Vocabulary {
    static final int ABSENT = Integer.MAX_VALUE;
    /** In bytes. */
    private static final int LONGEST_TOKEN = 128;

    private static final int WINDOW = 40;
    private static final int SLOT_BITS = 19;
    private static final int TAG_BITS = Integer.SIZE - SLOT_BITS;
    private static final int SLOT_MASK = (1 << SLOT_BITS) - 1;
    private static final String BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private final byte[] tokens;
    /** Where the token of each rank starts; the next one's start is its end. */
    private final int[] starts = new int[1 << (SLOT_BITS - 1)];
    /** An open-addressed table of each rank plus one, under some bits of its hash that spare most looks at the token. */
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

    private Vocabulary(ByteBuffer prepared) {
        prepared.asIntBuffer().get(starts).get(slots);
        prepared.position(Integer.BYTES * (starts.length + slots.length));
        tokens = new byte[prepared.remaining()];
        prepared.get(tokens);
    }

    /** From the file that {@link #prepare} wrote, if that is sound, and else from the library's. */
    static Vocabulary read(String resource, Path prepared) {
        Optional<ByteBuffer> arrays = CheckedFile.read(prepared, layout(resource));
        return arrays.isPresent() ? new Vocabulary(arrays.get()) : decode(resource);
    }

    /** Writes the arrays as they are, so that a start only has to copy them. */
    static void prepare(String resource, Path file) throws IOException {
        Vocabulary decoded = decode(resource);
        int length = Arrays.stream(decoded.starts).max().orElseThrow();
        int tables = Integer.BYTES * (decoded.starts.length + decoded.slots.length);
        ByteBuffer arrays = ByteBuffer.allocate(tables + length);
        arrays.asIntBuffer().put(decoded.starts).put(decoded.slots);
        Files.write(file, CheckedFile.bytes(layout(resource), arrays.put(tables, decoded.tokens, 0, length)));
    }

    /** It differs for another vocabulary, table size or hash. */
    private static String layout(String resource) {
        byte[] name = resource.getBytes(StandardCharsets.UTF_8);
        return "tagged slots " + SLOT_BITS + " " + hash(name, 0, name.length);
    }

    private static Vocabulary decode(String resource) {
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
        int hash = hash(file, starts[rank], end);
        int slot = hash >>> TAG_BITS;
        while (slots[slot] != 0) {
            slot = (slot + 1) & SLOT_MASK;
        }
        slots[slot] = (hash << SLOT_BITS) | (rank + 1);
        while (at < file.length && file[at] != '\n') {
            at++;
        }
        return at + 1;
    }

    private static int hash(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i] + 131) * 0x9E3779B1;
        }
        return hash;
    }

    /** The rank of the token with these bytes, or {@link #ABSENT}. */
    int rank(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        for (int slot = hash >>> TAG_BITS; slots[slot] != 0; slot = (slot + 1) & SLOT_MASK) {
            int rank = (slots[slot] & SLOT_MASK) - 1;
            if ((slots[slot] & ~SLOT_MASK) == hash << SLOT_BITS && starts[rank + 1] - starts[rank] == to - from) {
                int start = starts[rank];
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

    /** How many tokens the bytes merge into. */
    int count(byte[] piece, int length) {
        if (length == 1 || (length <= LONGEST_TOKEN && rank(piece, 0, length) != ABSENT)) {
            return 1;
        }
        return length <= 2 * WINDOW ? merge(piece, 0, length, new int[length + 1]) : countInWindows(piece, length);
    }

    /**
     * Tokens are right when each two neighbours would also part like that on their own. So each window starts a few tokens
     * back, and is joined on if its first token is the one that already stands there. If not, it starts further back.
     */
    private int countInWindows(byte[] piece, int length) {
        int[] ends = new int[WINDOW];
        int count = 0;
        int back = 2;
        while (ends[count] < length) {
            int kept = Math.max(0, count - back);
            int from = ends[kept];
            int to = Math.min(length, ends[count] + Math.max(WINDOW, ends[count] - from));
            int[] bounds = new int[to - from + 1];
            int parts = merge(piece, from, to, bounds);
            if (kept > 0 && bounds[1] != ends[kept + 1]) {
                back *= 2;
                continue;
            }
            count = kept + parts;
            ends = count < ends.length ? ends : Arrays.copyOf(ends, 2 * count);
            System.arraycopy(bounds, 0, ends, kept, parts + 1);
            back = 2;
        }
        return count;
    }

    /** Joins the pair of lowest rank first, which is quadratic. Returns the number of tokens, and leaves their bounds. */
    private int merge(byte[] piece, int from, int to, int[] bounds) {
        int length = to - from;
        bounds[0] = from;
        int[] joined = new int[length];
        for (int i = 0; i < length; i++) {
            bounds[i + 1] = from + i + 1;
            joined[i] = i + 2 <= length ? rank(piece, from + i, from + i + 2) : ABSENT;
        }
        for (int parts = length; ; parts--) {
            int best = 0;
            for (int i = 1; i < parts - 1; i++) {
                best = joined[i] < joined[best] ? i : best;
            }
            if (joined[best] == ABSENT) {
                return parts;
            }
            System.arraycopy(bounds, best + 2, bounds, best + 1, parts - best - 1);
            System.arraycopy(joined, best + 1, joined, best, parts - best - 1);
            joined[best] = best + 2 < parts ? rank(piece, bounds[best], bounds[best + 2]) : ABSENT;
            if (best > 0) {
                joined[best - 1] = rank(piece, bounds[best - 1], bounds[best + 1]);
            }
        }
    }
}
