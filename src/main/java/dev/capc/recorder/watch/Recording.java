package dev.capc.recorder.watch;

import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A recording so far. Immutable.
 *
 * @param calls all that have ended, failed ones included
 * @param hasPrompts whether any call was diagnosed from its prompt, and not from its usage alone
 * @param billed the calls whose provider reported usage, and {@code estimated} the other answered ones
 * @param faults dearest first
 * @param latest newest first
 * @param notices what the user has been told, oldest first
 */
public record Recording(
        long calls,
        long incomplete,
        boolean hasPrompts,
        Spend billed,
        Spend estimated,
        List<HitRates> curve,
        List<Loss> faults,
        List<WatchedCall> latest,
        List<String> notices) {
    public static final Recording EMPTY =
            new Recording(0, 0, false, Spend.NONE, Spend.NONE, List.of(), List.of(), List.of(), List.of());

    /** Over all answered calls up to one. */
    public record HitRates(long call, double ofTokens, double ofCalls) {}

    /**
     * The misses that share a fault and a place.
     *
     * @param dollars null when what they cost is not known
     * @param dearest the call that lost most
     */
    public record Loss(long calls, @Nullable Double dollars, Miss example, WatchedCall dearest) {
        public double knownDollars() {
            return dollars == null ? 0 : dollars;
        }

        Loss plus(Loss other) {
            Loss worse = other.dearest.dollarsLost() > dearest.dollarsLost() ? other : this;
            return new Loss(
                    calls + other.calls,
                    dollars == null && other.dollars == null ? null : knownDollars() + other.knownDollars(),
                    worse.example,
                    worse.dearest);
        }
    }

    public Spend total() {
        return billed.plus(estimated);
    }

    /** The latest that lost anything; failing that, the latest with a cause, such as a first use. */
    public Optional<WatchedCall> latestMiss() {
        return latest.stream()
                .filter(call -> call.dollarsLost() > 0)
                .findFirst()
                .or(() -> faults.stream().findFirst().map(Loss::dearest))
                .or(() -> latest.stream().filter(call -> call.miss() != null).findFirst());
    }

    public long failed() {
        return calls - total().calls();
    }

    public List<Loss> avoidable() {
        return faults.stream()
                .filter(loss -> loss.example.fault().isAvoidable())
                .toList();
    }

    /** Null when it cannot be known: without prices, or without prompts when usage showed no fault. */
    public @Nullable Double avoidableDollars() {
        return total().anyPriced() && (hasPrompts || !avoidable().isEmpty())
                ? avoidable().stream().mapToDouble(Loss::knownDollars).sum()
                : null;
    }

    /** What {@link #total()} is. */
    public String basis() {
        return estimated.calls() == 0 ? "measured" : billed.calls() == 0 ? "estimated" : "measured and estimated";
    }
}
