package dev.capc.conversation;

import dev.capc.text.token.Encoding;

/**
 * What a token estimate needs to know of a text. Counting is the slow step, so it is kept apart from the arithmetic.
 *
 * @param tokens in a public encoding
 * @param keys JSON keys: providers lay schemas out again before the model reads them
 */
public record TextSize(int tokens, int keys) {
    public static TextSize of(String text, Encoding encoding) {
        int keys = 0;
        for (int i = 1; i < text.length(); i++) {
            keys += text.charAt(i) == ':' && text.charAt(i - 1) == '"' ? 1 : 0;
        }
        return new TextSize(encoding.count(text), keys);
    }

    /** What is left of a text without one part of it. */
    public TextSize minus(TextSize part) {
        return new TextSize(Math.max(0, tokens - part.tokens), Math.max(0, keys - part.keys));
    }

    public TextSize times(double share) {
        return new TextSize((int) (tokens * share), (int) (keys * share));
    }
}
