package dev.capc.measure.run;

import dev.capc.support.NumberFormats;

/**
 * What a run would cost, told before it starts.
 *
 * @param calls the most that it makes, retries aside
 * @param worstDollars if no call read the cache and every reply ran to its limit
 */
public record Quote(int calls, double likelyDollars, double worstDollars) {
    public static final Quote NOTHING = new Quote(0, 0, 0);

    public Quote plus(Quote other) {
        return new Quote(calls + other.calls, likelyDollars + other.likelyDollars, worstDollars + other.worstDollars);
    }

    public Quote times(int count) {
        return new Quote(calls * count, likelyDollars * count, worstDollars * count);
    }

    public String describe(double cap) {
        if (worstDollars == 0) {
            return NumberFormats.count(calls, "call") + ", free of charge.";
        }
        return "Up to " + NumberFormats.count(calls, "call") + ", estimated at " + NumberFormats.dollars(likelyDollars)
                + ". The worst case, with no cache hits and every reply at its longest, is "
                + NumberFormats.dollars(worstDollars)
                + ", before any surcharge of your account. The run stops before it could pass your cap of "
                + NumberFormats.price(cap)
                + (likelyDollars > cap ? ", which is probably too low for it to finish." : ".");
    }
}
