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
                && !hasKey(bytes, from, to, 'u')
                && !(messagesWanted && hasKey(bytes, from, to, 's'));
    }

    private static boolean begins(byte[] bytes, int from, int to, byte[] start) {
        return to - from > start.length && Arrays.equals(bytes, from, from + start.length, start, 0, start.length);
    }

    /**
     * Whether a key may end in this letter and then "sage", as "usage", "modelUsage" and "message" do. It tries eight
     * places at a time. A key quoted inside a text has a backslash before its quote, and so is passed over.
     */
    private static boolean hasKey(byte[] bytes, int from, int to, char letter) {
        int last = to - KEY - Long.BYTES + 1;
        for (int at = from; at < last + Long.BYTES; at += Long.BYTES) {
            int place = Math.min(at, last);
            long differs = (((long) WORDS.get(bytes, place) | LOWER_CASE) ^ (EACH_BYTE * letter))
                    | ((long) WORDS.get(bytes, place + 3) ^ (EACH_BYTE * 'g'))
                    | ((long) WORDS.get(bytes, place + 5) ^ (EACH_BYTE * '"'));
            if (((differs - EACH_BYTE) & ~differs & (EACH_BYTE << 7)) != 0) {
                return true;
            }
        }
        return false;
    }
}
