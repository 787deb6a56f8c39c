package dev.capc.measure.outside;

import dev.capc.cost.Strategy;
import dev.capc.quality.Proportion;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One strategy's result in somebody's evaluation.
 *
 * @param strategy the one of ours that it is, if any
 * @param cost dollars for one query or task
 * @param costMargin half the width of a 95% interval of that mean; null unless each task's own cost is known
 * @param quality the mean score or reward, from 0 to 1
 * @param count how many queries or tasks are behind it; 0 when unknown
 * @param passFail whether each was scored 0 or 1
 */
public record OutsideEntry(
        String name,
        @Nullable Strategy strategy,
        @Nullable Double ratio,
        @Nullable Double cost,
        @Nullable Double costMargin,
        @Nullable Double quality,
        int count,
        boolean passFail) {
    public OutsideEntry {
        Objects.requireNonNull(name);
        InputException.requireRange("The number of tasks", count, 0, Integer.MAX_VALUE);
        InputException.requireRange("A cost", Objects.requireNonNullElse(cost, 0.0), 0, 1e12);
        InputException.requireRange("A cost's margin", Objects.requireNonNullElse(costMargin, 0.0), 0, 1e14);
        InputException.requireRange("A quality", Objects.requireNonNullElse(quality, 0.0), 0, 1);
    }

    public String label() {
        return name + (ratio == null || ratio == 1 ? "" : " at r = " + NumberFormats.ratio(ratio));
    }

    /** Empty without a score or a count. */
    public Optional<Proportion> proportion() {
        return quality == null || count == 0 ? Optional.empty() : Optional.of(new Proportion(quality * count, count));
    }
}
