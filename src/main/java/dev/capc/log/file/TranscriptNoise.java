package dev.capc.log.file;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Tells the lines of a Claude Code transcript that need no parsing. Hooks and progress reports are most of its lines,
 * and a bill needs only those with usage.
 */
final class TranscriptNoise {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOWER_CASE = EACH_BYTE * 0x20;
    private static final byte[] LINE = "{\"parentUuid\":".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] SNAPSHOT = "{\"type\":\"file-history-snapshot\"".getBytes(StandardCharsets.US_ASCII);
    private static final int KEY = "usage\"".length();

    private TranscriptNoise() {}

    static boolean is(byte[] bytes, int from, int to, boolean messagesWanted) {
        return bytes[to - 1] == '}'
                && (begins(bytes, from, to, LINE) || begins(bytes, from, to, SNAPSHOT))
                && !hasKey(bytes, from, to, messagesWanted);
    }

    private static boolean begins(byte[] bytes, int from, int to, byte[] start) {
        return to - from > start.length && Arrays.equals(bytes, from, from + start.length, start, 0, start.length);
    }

    /**
     * Whether a key may end in "usage", as "modelUsage" does too, or be "message". It tries eight
     * places at a time. A key quoted inside a text has a backslash before its quote, and so is passed over.
     */
    private static boolean hasKey(byte[] bytes, int from, int to, boolean orMessage) {
        // From the end, where a response has its usage.
        for (int at = to - KEY - Long.BYTES + 1; at > from; at -= Long.BYTES) {
            long differs = ((long) WORDS.get(bytes, at + 3) ^ (EACH_BYTE * 'g'))
                    | ((long) WORDS.get(bytes, at + 5) ^ (EACH_BYTE * '"'));
            if (hasZero(differs)
                    && (hasZero(differs | (((long) WORDS.get(bytes, at) | LOWER_CASE) ^ (EACH_BYTE * 'u')))
                            || (orMessage && hasZero(differs | ((long) WORDS.get(bytes, at) ^ (EACH_BYTE * 's')))))) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasZero(long word) {
        return ((word - EACH_BYTE) & ~word & (EACH_BYTE << 7)) != 0;
    }
}
