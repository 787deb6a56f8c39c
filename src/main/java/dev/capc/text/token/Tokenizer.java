package dev.capc.text.token;

import dev.capc.support.InputException;
import java.util.Objects;

/**
 * How a model counts: exactly, in a public encoding, or as an estimated multiple of one.
 *
 * @param factor the model's tokens for each token of the encoding
 */
public record Tokenizer(Encoding encoding, double factor, boolean exact) implements TokenScale {

    public Tokenizer {
        Objects.requireNonNull(encoding);
        InputException.requireRange("The token factor", factor, 0.1, 10);
    }

    public int count(String text) {
        return scale(encoding.count(text));
    }

    @Override
    public int scale(int encodingTokens) {
        return (int) Math.round(encodingTokens * factor);
    }

    @Override
    public int unscale(int budget) {
        int tokens = (int) Math.ceil((budget + 0.5) / factor);
        while (tokens > 0 && scale(tokens) > budget) {
            tokens--;
        }
        return tokens;
    }
}
