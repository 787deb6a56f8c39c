package dev.capc.replay.resend;

import dev.capc.policy.context.Loss;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A log under context policies.
 *
 * @param cost dollars before what is lost is read again, and {@code netCost} with that
 * @param calls with those that write summaries and read lost text again
 * @param promptTokens of each logged call, by its place
 */
public record Shortening(double cost, double netCost, long calls, List<Loss> losses, IntToDoubleFunction promptTokens) {
    public Shortening {
        // Text that is read again can move a later trigger to a luckier moment, which is no saving to count on.
        netCost = Math.max(cost, netCost);
    }

    public long callsThatLost() {
        return losses.stream().mapToInt(Loss::place).distinct().count();
    }
}
