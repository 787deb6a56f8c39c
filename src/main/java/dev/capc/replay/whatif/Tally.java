package dev.capc.replay.whatif;

import dev.capc.cost.Strategy;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import org.jspecify.annotations.Nullable;

/** Adds up one alternative of a what-if, call by call. */
final class Tally {
    private Spend spend = Spend.NONE;
    private long newMisses;
    private double newMissDollars;

    /** @param readBefore the share of its prompt that the call read as logged */
    void add(ReplayedCall call, Model model, Usage usage, double readBefore) {
        spend = spend.plus(Spend.one(call, usage, call.dollars(model, usage)));
        if (readBefore > 0 && usage.read() == 0) {
            newMisses++;
            newMissDollars += call.savedByReading(model, usage, readBefore * usage.prompt());
        }
    }

    Spend spend() {
        return spend;
    }

    ReplayWhatIf.Alternative as(String name, @Nullable Strategy strategy) {
        return new ReplayWhatIf.Alternative(name, strategy, spend, newMisses, newMissDollars);
    }
}
