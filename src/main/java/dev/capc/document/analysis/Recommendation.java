package dev.capc.document.analysis;

import dev.capc.cost.Ladder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ladder of advice for one prompt.
 *
 * @param candidate a way of compressing that might save more, but which the evidence does not yet support
 * @param reason what to do and what it saves, in plain words
 * @param candidateReason what the candidate might save and what would settle it; empty when there is none
 */
public record Recommendation(
        Choice advised, @Nullable Choice candidate, Ladder ladder, String reason, String candidateReason) {
    public Outcome choice() {
        return advised.outcome();
    }

    public boolean advises(Outcome outcome) {
        return outcome.strategy() == advised.strategy() && outcome.ratio() == choice().ratio();
    }

    /** The compression to look at first: the advised one, else the candidate. */
    public Optional<Choice> compression() {
        return advised.strategy().compresses() ? Optional.of(advised) : Optional.ofNullable(candidate);
    }
}
