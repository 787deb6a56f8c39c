package dev.capc.cost;

import dev.capc.pricing.Prices;
import dev.capc.pricing.Usage;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/** Expected hit rates and costs under a scenario, in closed form. */
public final class Forecast {
    private static final double SECONDS_PER_HOUR = 3600;

    private final Scenario scenario;
    private final WarmSpells spells;

    public Forecast(Scenario scenario) {
        this.scenario = scenario;
        HitModel hitModel = scenario.hitModel();
        spells = scenario.traffic()
                .arrivals()
                .spells(
                        scenario.lifetime().seconds(),
                        scenario.traffic().callsPerDay(),
                        hitModel instanceof HitModel.Documented ? 0 : hitModel.measuredCalls());
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The same, for one run of so many calls that starts cold. */
    public Forecast ofRun(int calls) {
        return new Forecast(scenario.withTraffic(scenario.traffic().withCalls(calls)));
    }

    /** The ρ of the cost formulas: the share of all calls that read, cold starts included. */
    public double hitRate(double prefixTokens) {
        return Zone.of(scenario, prefixTokens) == Zone.UNCACHED
                ? 0
                : 1 - spells.writeShare(scenario.hitModel().curve(prefixTokens));
    }

    public double hitRate(double prefixTokens, int calls) {
        return ofRun(calls).hitRate(prefixTokens);
    }

    /** The dollars are NaN when the call is over the model's context window, and so could not be sent. */
    public CallCost cost(Strategy strategy, PromptSizes sizes) {
        double prefix = sizes.prefix(strategy);
        double plain = strategy.looksUp() ? sizes.lookup() : 0;
        ChatSizes chat = sizes.chat();
        double earlier = chat == null ? 0 : chat.earlier() + (strategy.looksUp() ? chat.passages() : 0);
        double lastReply = chat == null ? 0 : chat.lastReply() - historyInQueries(chat);
        if (!scenario.fits(prefix + plain + earlier + lastReply)) {
            return new CallCost(Usage.NONE, Double.NaN, 0);
        }
        if (strategy.caches()) {
            double varying = Math.min(prefix, sizes.varying());
            // What varies stands before a chat's turns, so those cannot be read either.
            return chat == null || varying > 0
                    ? cached(prefix - varying, varying + earlier + lastReply + plain)
                    : chatTurn(prefix, earlier, lastReply + plain);
        }
        if (marks(strategy, prefix)) {
            return ofTask().cached(prefix, earlier + lastReply);
        }
        double implicit = scenario.implicitToolCache() && !strategy.compresses() ? sizes.tools() : 0;
        return cached(implicit, prefix - implicit + earlier + lastReply);
    }

    /** A log's queries are all that its calls did not read from the cache, which takes in some or all of a chat's history. */
    private double historyInQueries(ChatSizes chat) {
        Traffic traffic = scenario.traffic();
        return traffic.arrivals() instanceof LoggedArrivals
                ? Math.max(0, Math.min(traffic.queryTokens() - chat.question(), chat.earlier() + chat.lastReply()))
                : 0;
    }

    /** The breakpoint follows the question, so what is new is written, and the earlier turns are read whenever the prefix is. */
    private CallCost chatTurn(double prefixTokens, double earlier, double added) {
        if (Zone.of(scenario, prefixTokens) == Zone.UNCACHED || scenario.model().rents(scenario.lifetime())) {
            return cached(prefixTokens, earlier + added);
        }
        double hitRate = hitRate(prefixTokens);
        double read = (prefixTokens + earlier) * hitRate;
        double all = prefixTokens + earlier + added + scenario.traffic().tailTokens();
        return priced(
                written(all - read)
                        .plus(new Usage(0, read, 0, 0, scenario.traffic().outputTokens(), 0)),
                hitRate);
    }

    /**
     * Whether a request carries a breakpoint, for its price and its export alike. Query-aware text stays the same through
     * the rounds of one task, so it is cached for that long if that pays.
     */
    public boolean marks(Strategy strategy, double prefixTokens) {
        return strategy.caches()
                || (strategy.compresses()
                        && ofTask().cached(prefixTokens, 0).dollars()
                                < uncached(prefixTokens).dollars());
    }

    private Forecast ofTask() {
        Traffic traffic = scenario.traffic();
        return ofRun(
                traffic.arrivals() instanceof RunArrivals run
                        ? Math.min(run.calls(), traffic.rounds())
                        : traffic.rounds());
    }

    /** A prefix offered to the cache, then plain text, then the query. */
    public CallCost cached(double prefixTokens, double plainTokens) {
        if (prefixTokens == 0 || Zone.of(scenario, prefixTokens) == Zone.UNCACHED) {
            return uncached(prefixTokens + plainTokens);
        }
        if (scenario.traffic().callsTools() && !scenario.model().rents(scenario.lifetime())) {
            return new TaskForecast(scenario).round(prefixTokens, plainTokens);
        }
        double hitRate = hitRate(prefixTokens);
        Usage prefix = written(prefixTokens * (1 - hitRate))
                .plus(new Usage(0, prefixTokens * hitRate, 0, 0, 0, prefixTokens * hoursRented()));
        return priced(prefix.plus(tail(plainTokens)), hitRate);
    }

    public CallCost cached(double prefixTokens, double plainTokens, int calls) {
        return ofRun(calls).cached(prefixTokens, plainTokens);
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
        double stable = fraction == 0 ? total : untouched * before;
        double withinTask = ofTask().hitRate(total);
        double read = stable * Math.max(withinTask, hitRate(stable)) + (total - stable) * withinTask;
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

    /** The fewest calls in a run at which the first strategy costs no more than the second, if there is such a number. */
    public OptionalInt breakEven(Strategy strategy, Strategy against, PromptSizes sizes) {
        IntPredicate wins = calls -> {
            Forecast run = ofRun(calls);
            return run.cost(strategy, sizes).dollars()
                    <= run.cost(against, sizes).dollars() * (1 + 1e-12);
        };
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

    /** What it costs to write tokens again that could have been read. */
    public double missPenalty(double tokens) {
        return Bill.dollars(scenario.model(), written(tokens))
                - Bill.dollars(scenario.model(), new Usage(0, tokens, 0, 0, 0, 0));
    }

    /** The mean time since the call before, for a call that finds its entry alive. */
    public double warmGapSeconds() {
        double warm = 1 - spells.coldShare();
        int lifetime = scenario.lifetime().seconds();
        return warm <= 0
                ? lifetime
                : Math.max(0, Math.min(lifetime, (spells.secondsHeld() - spells.coldShare() * lifetime) / warm));
    }

    /** A rented entry is paid for until its next use or its expiry. */
    private double hoursRented() {
        return scenario.lifetime().extended() ? spells.secondsHeld() / SECONDS_PER_HOUR : 0;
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
