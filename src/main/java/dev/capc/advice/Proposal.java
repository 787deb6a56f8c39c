package dev.capc.advice;

import dev.capc.policy.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to send a workload, priced.
 *
 * @param cost dollars for its calls; NaN when they could not be sent
 * @param evidence null when there is none, or none is needed
 */
public record Proposal(
        List<Policy> policies, double cost, @Nullable Evidence evidence) {
    public Proposal(List<Policy> policies, double cost) {
        this(policies, cost, null);
    }

    public static List<Policy> joined(List<Policy> first, List<? extends Policy> then) {
        return Stream.<Policy>concat(first.stream(), then.stream()).toList();
    }
}
