package dev.capc.advice;

import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One step of a plan. A cost is NaN when the calls could not be sent.
 *
 * @param policies all that are in force once it is taken
 * @param cost dollars for the plan's calls
 * @param costPerMonth NaN too when the calls have no times to scale by
 * @param evidence null when nothing is dropped that an answer could need
 */
public record Step(
        Rung rung,
        List<Policy> policies,
        double cost,
        double costPerMonth,
        Verdict verdict,
        @Nullable Evidence evidence) {
    /** Whether to take it, or why there is nothing to take. */
    public enum Verdict {
        ADVISED,
        /** It would save enough, but the evidence does not yet support it. */
        CANDIDATE,
        SAVES_TOO_LITTLE,
        TOO_LONG,
        NO_CACHE,
        UNDER_MINIMUM,
        TOO_FEW_HITS,
        ALREADY_SMALL,
        ALL_INSTRUCTIONS,
        /** The log holds too little to try it on. */
        NOT_KNOWN
    }

    public Step {
        policies = List.copyOf(policies);
    }

    public boolean advised() {
        return verdict == Verdict.ADVISED;
    }

    /** Its policy of some class, if it has one. */
    public <P extends Policy> Optional<P> policy(Class<P> type) {
        return policies.stream()
                .map(Limited::inside)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
