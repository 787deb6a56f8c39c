package dev.capc.text.token;

/** Turns a count in an encoding into the tokens that a model bills. */
public interface TokenScale {
    /** How far an estimate may be off; a size this close above a cache threshold is not trusted to clear it. */
    double ESTIMATE_MARGIN = 0.10;

    /** Never falls as the count rises. */
    int scale(int encodingTokens);

    /** The most encoding tokens that stay within a budget of the model's tokens. */
    int unscale(int budget);

    boolean exact();

    default double margin() {
        return exact() ? 0 : ESTIMATE_MARGIN;
    }

    default String basis() {
        return exact() ? "exact" : "estimated";
    }
}
