package dev.capc.cost;

import org.jspecify.annotations.Nullable;

/**
 * The sizes, in the model's tokens, that the five strategies send at one ratio.
 *
 * @param compressed the real size of the text that was compressed without the query
 * @param perQuery the size of the text that is compressed for each query
 * @param lookup dropped text sent after the breakpoint
 * @param tools how much of {@code full} is tool definitions
 * @param varying how much of each text a program fills in, and is sent after the breakpoint
 * @param chat null when each call is one question
 */
public record PromptSizes(
        double full,
        double compressed,
        double perQuery,
        double lookup,
        double tools,
        double varying,
        @Nullable ChatSizes chat) {
    public PromptSizes(double full, double compressed, double perQuery, double lookup, double tools) {
        this(full, compressed, perQuery, lookup, tools, 0, null);
    }

    /** The same calls, with another text sent whole. */
    public PromptSizes withWhole(double tokens) {
        return new PromptSizes(tokens, 0, 0, 0, 0, varying, chat);
    }

    public PromptSizes withVarying(double tokens) {
        return new PromptSizes(full, compressed, perQuery, lookup, tools, tokens, chat);
    }
    /** For a bare token count, where compression is taken to reach the ratio exactly. */
    public static PromptSizes ideal(double tokens, double ratio, int lookupTokens) {
        double kept = tokens / ratio;
        return new PromptSizes(tokens, kept, kept, Math.min(lookupTokens, tokens - kept), 0);
    }

    public double prefix(Strategy strategy) {
        return switch (strategy.text()) {
            case WHOLE -> full;
            case SHORTENED -> compressed;
            case PER_QUERY -> perQuery;
        };
    }
}
