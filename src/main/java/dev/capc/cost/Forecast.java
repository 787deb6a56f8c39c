package dev.capc.cost;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Usage;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/** Expected hit rates and costs under a scenario, in closed form. */
public record Forecast(Scenario scenario) {
    private static final double SECONDS_PER_HOUR = 3600;

    /** Expected cache writes in a run of calls. The first call always writes. */
    public double writes(double prefixTokens, int calls) {
        double alive = chanceAlive();
        return 1
                + (1 - alive) * (calls - 1)
                + scenario.hitModel().curve(prefixTokens).misses(calls - 1, alive);
    }

    /** The ρ of the cost formulas: the share of all calls that read, the first included. */
    public double hitRate(double prefixTokens, int calls) {
        return Zone.of(scenario, prefixTokens) == Zone.UNCACHED
                ? 0
                : Math.max(0, 1 - writes(prefixTokens, calls) / calls);
    }

    public CallCost cost(Strategy strategy, PromptSizes sizes) {
        return cost(strategy, sizes, scenario.traffic().calls());
    }

    public CallCost cost(Strategy strategy, PromptSizes sizes, int calls) {
        double implicit = scenario.implicitToolCache() ? sizes.tools() : 0;
        return switch (strategy) {
            case VANILLA -> cached(implicit, sizes.full() - implicit, calls);
            case CACHE_ONLY -> cached(sizes.full(), 0, calls);
            case QUERY_AWARE -> queryAware(sizes.perQuery(), calls);
            case CAPC -> cached(sizes.compressed(), 0, calls);
            case CAPC_LOOKUP -> cached(sizes.compressed(), sizes.lookup(), calls);
        };
    }

    /** A prefix offered to the cache, then plain text, then the query. */
    public CallCost cached(double prefixTokens, double plainTokens, int calls) {
        if (prefixTokens == 0 || Zone.of(scenario, prefixTokens) == Zone.UNCACHED) {
            return uncached(prefixTokens + plainTokens);
        }
        double hitRate = hitRate(prefixTokens, calls);
        Usage prefix = written(prefixTokens * (1 - hitRate))
                .plus(new Usage(0, prefixTokens * hitRate, 0, 0, 0, prefixTokens * hoursHeld(calls) / calls));
        return priced(prefix.plus(tail(plainTokens)), hitRate);
    }

    public CallCost uncached(double tokens) {
        return priced(tail(tokens), 0);
    }

    /**
     * A cached prefix of which one part is compressed anew for each task. What precedes that part is still read; the
     * part and all that follows it are written again.
     *
     * @param before the share of the untouched text that comes before the rewritten part
     */
    public CallCost partlyRewritten(double tokens, double fraction, double ratio, double before) {
        double untouched = tokens * (1 - fraction);
        double total = untouched + tokens * fraction / ratio;
        if (Zone.of(scenario, total) == Zone.UNCACHED) {
            return uncached(total);
        }
        int calls = scenario.traffic().calls();
        double stable = fraction == 0 ? total : untouched * before;
        double withinTask = hitRate(total, Math.min(calls, scenario.traffic().rounds()));
        double read = stable * Math.max(withinTask, hitRate(stable, calls)) + (total - stable) * withinTask;
        return priced(written(total - read).plus(new Usage(0, read, 0, 0, 0, 0)).plus(tail(0)), read / total);
    }

    /** ρ_cross: above this hit rate, caching everything beats compressing for each query. It may lie outside 0 to 1. */
    public OptionalDouble crossoverHitRate(double ratio) {
        Prices prices = scenario.model().prices();
        double write = prices.write(scenario.lifetime());
        return write > prices.read()
                ? OptionalDouble.of((write - prices.input() / ratio) / (write - prices.read()))
                : OptionalDouble.empty();
    }

    /** The fewest calls at which the first strategy costs no more than the second, if there is such a number. */
    public OptionalInt breakEven(Strategy strategy, Strategy against, PromptSizes sizes) {
        IntPredicate wins = calls -> cost(strategy, sizes, calls).dollars()
                <= cost(against, sizes, calls).dollars() * (1 + 1e-12);
        // The mean cost of a cached call only falls as the run grows, so the answer can be bisected.
        int low = 0;
        int high = 1;
        while (!wins.test(high)) {
            if (high > Traffic.MAX_CALLS / 2) {
                return OptionalInt.empty();
            }
            low = high;
            high *= 2;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (wins.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return OptionalInt.of(high);
    }

    /** The text stays the same through the rounds of one task, so it is cached for that long if that pays. */
    private CallCost queryAware(double tokens, int calls) {
        int rounds = Math.min(calls, scenario.traffic().rounds());
        CallCost plain = uncached(tokens);
        if (rounds == 1) {
            return plain;
        }
        CallCost perTask = cached(tokens, 0, rounds);
        return perTask.dollars() < plain.dollars() ? perTask : plain;
    }

    /** What it costs to write tokens again that could have been read. */
    public double missPenalty(double tokens) {
        return Bill.dollars(scenario.model(), written(tokens))
                - Bill.dollars(scenario.model(), new Usage(0, tokens, 0, 0, 0, 0));
    }

    /** The chance that a call comes within the lifetime of the one before. */
    public double chanceAlive() {
        Traffic traffic = scenario.traffic();
        int lifetime = scenario.lifetime().seconds();
        if (traffic.randomGaps() && traffic.gapSeconds() > 0) {
            return 1 - Math.exp(-lifetime / traffic.gapSeconds());
        }
        return traffic.gapSeconds() <= lifetime ? 1 : 0;
    }

    /** A rented entry is paid for until its next use or its expiry, and for one lifetime after the last call. */
    private double hoursHeld(int calls) {
        Traffic traffic = scenario.traffic();
        Lifetime lifetime = scenario.lifetime();
        double perGap = traffic.randomGaps()
                ? traffic.gapSeconds() * chanceAlive()
                : Math.min(traffic.gapSeconds(), lifetime.seconds());
        return lifetime.extended() ? ((calls - 1) * perGap + lifetime.seconds()) / SECONDS_PER_HOUR : 0;
    }

    private Usage written(double tokens) {
        return scenario.lifetime().extended() ? new Usage(0, 0, 0, tokens, 0, 0) : new Usage(0, 0, tokens, 0, 0, 0);
    }

    private Usage tail(double plainTokens) {
        return Usage.plain(
                plainTokens + scenario.traffic().tailTokens(),
                scenario.traffic().outputTokens());
    }

    private CallCost priced(Usage usage, double hitRate) {
        return new CallCost(usage, Bill.dollars(scenario.model(), usage), hitRate);
    }
}
