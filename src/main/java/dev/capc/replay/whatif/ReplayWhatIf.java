package dev.capc.replay.whatif;

import dev.capc.cost.Strategy;
import dev.capc.replay.Spend;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a log would have cost had it been sent otherwise.
 *
 * @param baseline the same calls as they were sent, worked out in the same way as the alternatives
 * @param reachedRatio how far the whole of the prompts' tools and system text shrank
 */
public record ReplayWhatIf(
        WhatIfChanges changes,
        boolean fromPrompts,
        Spend baseline,
        List<Alternative> alternatives,
        double reachedRatio,
        List<String> notes) {
    /**
     * @param strategy null when the log holds no prompts, so that only the lifetime can change
     * @param newMisses calls that read as logged and now read nothing
     * @param newMissDollars what those misses cost; it is part of the spend, so the saving is net of it
     */
    public record Alternative(
            String name, @Nullable Strategy strategy, Spend spend, long newMisses, double newMissDollars) {}

    public String basis() {
        return fromPrompts ? "simulated" : "estimated";
    }

    public double saving(Alternative alternative) {
        return baseline.dollars() - alternative.spend.dollars();
    }

    public double savedShare(Alternative alternative) {
        return baseline.dollars() == 0 ? 0 : saving(alternative) / baseline.dollars();
    }

    public Optional<Alternative> cheapest() {
        return alternatives.stream().min(Comparator.comparingDouble(alternative -> alternative.spend.dollars()));
    }
}
