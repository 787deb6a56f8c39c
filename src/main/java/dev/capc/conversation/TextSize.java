package dev.capc.conversation;

import dev.capc.text.token.Encoding;

/**
 * What a token estimate needs to know of a text. Counting is the slow step, so it is kept apart from the arithmetic.
 *
 * @param tokens in a public encoding
 * @param keys JSON keys: providers lay schemas out again before the model reads them
 */
public record TextSize(int tokens, int keys) {
    private static final int STRETCH = 160;
    private static final int STRETCHES = 4;

    private static final int LONGEST_STRIDE = 2000;

    public static TextSize of(String text, Encoding encoding) {
        int keys = 0;
        for (int i = 1; i < text.length(); i++) {
            keys += text.charAt(i) == ':' && text.charAt(i - 1) == '"' ? 1 : 0;
        }
        return new TextSize(encoding.count(text), keys);
    }

    /** From runs of letters, digits, marks and spaces, without a vocabulary. It serves to share out a billed count. */
    static TextSize rough(String text) {
        // A long text is judged by stretches spread over it.
        int stride = Math.max(STRETCH, Math.min(LONGEST_STRIDE, text.length() / STRETCHES));
        int tokens = 0;
        int read = 0;
        for (int from = 0; from < text.length(); from += stride) {
            int to = Math.min(text.length(), from + STRETCH);
            tokens += roughCount(text, from, to);
            read += to - from;
        }
        return new TextSize(read == 0 ? 0 : (int) ((long) tokens * text.length() / read), 0);
    }

    private static int roughCount(String text, int from, int to) {
        int tokens = 0;
        int run = 0;
        int before = -1;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            int longest = c >= 0x2E80
                    ? 1
                    : c >= 0x80
                            ? 4
                            : (c | 0x20) >= 'a' && (c | 0x20) <= 'z' ? 9 : c >= '0' && c <= '9' ? 3 : c <= ' ' ? 16 : 2;
            boolean capital = c >= 'A' && c <= 'Z' && i > 0 && text.charAt(i - 1) >= 'a';
            // One space or mark goes into the token of the word after it.
            boolean joins = run == 1
                    && (before == 16 ? text.charAt(i - 1) == ' ' && longest != 3 : before == 2 && longest == 9);
            boolean begins = longest != before || run >= longest || capital;
            tokens += begins && !joins ? 1 : 0;
            run = begins ? 1 : run + 1;
            before = longest;
        }
        return tokens;
    }

    /** What is left of a text without one part of it. */
    public TextSize minus(TextSize part) {
        return new TextSize(Math.max(0, tokens - part.tokens), Math.max(0, keys - part.keys));
    }

    public TextSize times(double share) {
        return new TextSize((int) (tokens * share), (int) (keys * share));
    }
}
