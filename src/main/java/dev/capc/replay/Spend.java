package dev.capc.replay;

import dev.capc.pricing.Usage;
import org.jspecify.annotations.Nullable;

/**
 * A sum of calls.
 *
 * @param listed those of the calls that the log shows one by one, and {@code hits} those of them that read anything
 * @param unpriced calls whose model has no price, which {@code dollars} leaves out
 * @param anyPriced whether anything in it has a price
 */
public record Spend(long calls, long listed, long hits, long unpriced, boolean anyPriced, Usage usage, double dollars) {
    public static final Spend NONE = new Spend(0, 0, 0, 0, false, Usage.NONE, 0);

    /** With its steps. */
    public static Spend of(ReplayedCall call) {
        Spend spend = own(call);
        for (ReplayedCall step : call.steps()) {
            spend = spend.plus(own(step));
        }
        return spend;
    }

    /** Without its steps. */
    public static Spend own(ReplayedCall call) {
        return one(call, call.usage(), call.dollars(call.model(), call.usage()));
    }

    public static Spend one(ReplayedCall call, Usage usage, double dollars) {
        long listed = call.logged().isTotals() ? 0 : 1;
        return new Spend(
                call.count(),
                listed,
                usage.read() > 0 ? listed : 0,
                call.priced() ? 0 : Math.max(1, call.count()),
                call.priced(),
                usage,
                dollars);
    }

    public Spend plus(Spend other) {
        return new Spend(
                calls + other.calls,
                listed + other.listed,
                hits + other.hits,
                unpriced + other.unpriced,
                anyPriced || other.anyPriced,
                usage.plus(other.usage),
                dollars + other.dollars);
    }

    /** Null when no call has a price: unknown is not free. */
    public @Nullable Double cost() {
        return unpriced > 0 && !anyPriced ? null : dollars;
    }

    /** The share of prompt tokens that were read from the cache. */
    public double hitRate() {
        return usage.prompt() == 0 ? 0 : usage.read() / usage.prompt();
    }

    public double callHitRate() {
        return listed == 0 ? 0 : (double) hits / listed;
    }
}
