package dev.capc.text.token;

import dev.capc.support.io.CheckedFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Counts as JTokkit does, from its vocabulary file, but is ready sooner and is faster. */
final class O200kCounter {
    private static final int USUAL_PIECE = 400;

    static final String RESOURCE = "/com/knuddels/jtokkit/o200k_base.tiktoken";
    static final Path PREPARED = CheckedFile.besideProgram("o200k.bin");
    private static final Vocabulary VOCABULARY = Vocabulary.read(RESOURCE, PREPARED);

    private O200kCounter() {}

    static int count(String text) {
        O200kPieces pieces = new O200kPieces(text);
        byte[] ascii = new byte[Math.min(text.length(), USUAL_PIECE)];
        int tokens = 0;
        int start = 0;
        while (start < text.length()) {
            int end = pieces.end(start);
            tokens += count(text, start, end, ascii);
            start = end;
        }
        return tokens;
    }

    private static int count(String text, int start, int end, byte[] ascii) {
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (c >= 128 || end - start > ascii.length) {
                byte[] bytes = text.substring(start, end).getBytes(StandardCharsets.UTF_8);
                return VOCABULARY.count(bytes, bytes.length);
            }
            ascii[at - start] = (byte) c;
        }
        return VOCABULARY.count(ascii, end - start);
    }
}
