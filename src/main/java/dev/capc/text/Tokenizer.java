package dev.capc.text;

import java.util.Objects;

/**
 * How a model counts: exactly, in a public encoding, or as an estimated multiple of one.
 *
 * @param factor the model's tokens for each token of the encoding
 */
public record Tokenizer(Encoding encoding, double factor, boolean exact) {
    /** How far an estimate may be off; a size this close above a cache threshold is not trusted to clear it. */
    private static final double ESTIMATE_MARGIN = 0.10;

    public Tokenizer {
        Objects.requireNonNull(encoding);
        InputException.requireRange("The token factor", factor, 0.1, 10);
    }

    public int count(String text) {
        return scale(encoding.count(text));
    }

    public int scale(int encodingTokens) {
        return (int) Math.round(encodingTokens * factor);
    }

    /** The most encoding tokens that stay within a budget of the model's tokens. */
    public int unscale(int budget) {
        int tokens = (int) Math.ceil((budget + 0.5) / factor);
        while (tokens > 0 && scale(tokens) > budget) {
            tokens--;
        }
        return tokens;
    }

    public double margin() {
        return exact ? 0 : ESTIMATE_MARGIN;
    }

    public String basis() {
        return exact ? "exact" : "estimated";
    }
}
