package dev.capc.text.token;

import java.nio.charset.StandardCharsets;
import java.util.function.ToIntFunction;

/** Counts as JTokkit does, from its vocabulary file, but is ready sooner and is faster. */
final class O200kCounter {
    /** In characters. Merging a longer run of letters or signs needs the library's better algorithm. */
    private static final int LONGEST_PIECE = 400;

    private static final Vocabulary VOCABULARY = Vocabulary.read("/com/knuddels/jtokkit/o200k_base.tiktoken");

    private O200kCounter() {}

    static int count(String text, ToIntFunction<String> longPieces) {
        O200kPieces pieces = new O200kPieces(text);
        byte[] ascii = new byte[Math.min(text.length(), LONGEST_PIECE)];
        int tokens = 0;
        int start = 0;
        while (start < text.length()) {
            int end = pieces.end(start);
            tokens += end - start > LONGEST_PIECE
                    ? longPieces.applyAsInt(text.substring(start, end))
                    : count(text, start, end, ascii);
            start = end;
        }
        return tokens;
    }

    private static int count(String text, int start, int end, byte[] ascii) {
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (c >= 128) {
                byte[] bytes = text.substring(start, end).getBytes(StandardCharsets.UTF_8);
                return VOCABULARY.count(bytes, bytes.length);
            }
            ascii[at - start] = (byte) c;
        }
        return VOCABULARY.count(ascii, end - start);
    }
}
