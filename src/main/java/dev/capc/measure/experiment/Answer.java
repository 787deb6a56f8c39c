package dev.capc.measure.experiment;

import dev.capc.support.InputException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One question under one strategy.
 *
 * @param reply its start, or the tools called; the log has all of it
 * @param score from 0 to 1; null when it could not be scored
 * @param lapsed whether the cache entry had run out during a pause before this call
 */
public record Answer(
        String reply,
        Scoring scoring,
        @Nullable Double score,
        double dollars,
        boolean hit,
        long millis,
        boolean cutOff,
        boolean lapsed) {
    public Answer {
        Objects.requireNonNull(reply);
        Objects.requireNonNull(scoring);
        if (score != null) {
            InputException.requireRange("A score", score, 0, 1);
        }
    }
}
