package dev.capc.replay;

import dev.capc.pricing.Usage;
import dev.capc.replay.log.Charge;
import org.jspecify.annotations.Nullable;

/**
 * A sum of calls.
 *
 * @param hits calls that read anything from the cache
 * @param unpriced calls whose model has no price, which {@code dollars} leaves out
 */
public record Spend(long calls, long hits, long unpriced, Usage usage, double dollars) {
    public static final Spend NONE = new Spend(0, 0, 0, Usage.NONE, 0);

    public static Spend of(ReplayedCall call) {
        Charge charge = call.logged().charge();
        return one(call, charge == null ? call.usage() : charge.total(), call.dollars());
    }

    public static Spend one(ReplayedCall call, Usage usage, double dollars) {
        return new Spend(1, usage.read() > 0 ? 1 : 0, call.priced() ? 0 : 1, usage, dollars);
    }

    public Spend plus(Spend other) {
        return new Spend(
                calls + other.calls,
                hits + other.hits,
                unpriced + other.unpriced,
                usage.plus(other.usage),
                dollars + other.dollars);
    }

    /** Null when no call has a price: unknown is not free. */
    public @Nullable Double cost() {
        return calls > 0 && unpriced == calls ? null : dollars;
    }

    /** The share of prompt tokens that were read from the cache. */
    public double hitRate() {
        return usage.prompt() == 0 ? 0 : usage.read() / usage.prompt();
    }

    public double callHitRate() {
        return calls == 0 ? 0 : (double) hits / calls;
    }
}
