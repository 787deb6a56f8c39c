package dev.capc.traffic.plan;

import dev.capc.cost.Strategy;
import dev.capc.replay.Spend;
import dev.capc.replay.resend.Tally;
import dev.capc.traffic.WhatIfChanges;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a log would have cost had it been sent otherwise.
 *
 * @param asLogged the calls as they were sent, which is the bill
 * @param baseline the same on the what-if's model, so that no saving mixes a change of model with another change
 * @param reachedRatio how far the whole of the prompts' tools and system text shrank
 */
public record ReplayWhatIf(
        WhatIfChanges changes,
        boolean fromPrompts,
        Spend asLogged,
        Spend baseline,
        List<Alternative> alternatives,
        double reachedRatio,
        List<String> notes) {
    /**
     * @param key its name in JSON
     * @param strategy null for one that changes only the lifetime or mends faults
     * @param newMisses calls that read as logged and now read nothing
     * @param newMissDollars what those misses cost; it is part of the spend, so the saving is net of it
     */
    public record Alternative(
            String key, String name, @Nullable Strategy strategy, Spend spend, long newMisses, double newMissDollars) {
        static Alternative of(Strategy strategy, Tally tally) {
            return of(strategy.key(), strategy.label(), strategy, tally.sum());
        }

        static Alternative of(String key, String name, Tally tally) {
            return of(key, name, null, tally.sum());
        }

        private static Alternative of(String key, String name, @Nullable Strategy strategy, Tally.Sum sum) {
            return new Alternative(key, name, strategy, sum.spend(), sum.newMisses(), sum.newMissDollars());
        }
    }

    public String basis() {
        return fromPrompts ? "simulated" : "estimated";
    }

    public double saving(Alternative alternative) {
        double saving = baseline.dollars() - alternative.spend.dollars();
        // Sums in another order differ in their last digits.
        return Math.abs(saving) < baseline.dollars() * 1e-9 ? 0 : saving;
    }

    public double savedShare(Alternative alternative) {
        return baseline.dollars() == 0 ? 0 : saving(alternative) / baseline.dollars();
    }

    public Optional<Alternative> cheapest() {
        return alternatives.stream().min(Comparator.comparingDouble(alternative -> alternative.spend.dollars()));
    }
}
