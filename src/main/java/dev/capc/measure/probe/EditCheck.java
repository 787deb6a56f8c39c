package dev.capc.measure.probe;

import java.util.Objects;

/** The share of the prompt that was read from the cache after an edit, beside what the provider's rules give. */
public record EditCheck(PrefixEdit edit, double documentedShare, double readShare) {
    /** Reads round down in steps, and our token counts are estimates. */
    private static final double TOLERANCE = 0.2;

    public EditCheck {
        Objects.requireNonNull(edit);
    }

    public boolean asDocumented() {
        return Math.abs(documentedShare - readShare) <= TOLERANCE;
    }
}
