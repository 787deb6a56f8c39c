package dev.capc.cost;

import dev.capc.pricing.Prices;
import dev.capc.pricing.Usage;
import java.util.function.DoubleUnaryOperator;

/**
 * The cost of one task of several rounds, in closed form. Its first call sends the query, and each later one adds the reply
 * and a tool's result. The conversation is cached as it grows.
 */
public final class TaskForecast {
    /** What the model writes to search, and what the provider puts round the definitions that it finds. */
    public static final int SEARCH_OUTPUT = 80;

    public static final int SEARCH_FRAMING = 60;

    private final Scenario scenario;
    private final Traffic traffic;
    private final Forecast firstCalls;

    /**
     * A task's searches for tools. Each is one more call, and they come before its rounds.
     *
     * @param definitions the tokens that one search brings
     */
    public record Searches(double count, double definitions) {
        public static final Searches NONE = new Searches(0, 0);

        /** What one adds to the conversation. */
        public double added() {
            return SEARCH_OUTPUT + SEARCH_FRAMING + definitions;
        }
    }

    public TaskForecast(Scenario scenario) {
        this.scenario = scenario;
        traffic = scenario.traffic();
        // Only a task's first call can find the prefix cold, so it is the tasks whose arrivals count.
        firstCalls = new Forecast(scenario.withTraffic(
                traffic.arrivals() instanceof RunArrivals run
                        ? traffic.withCalls((run.calls() + traffic.rounds() - 1) / traffic.rounds())
                        : traffic.arrivals() instanceof SteadyArrivals
                                ? traffic.withCallsPerDay(Math.max(0.01, traffic.callsPerDay() / traffic.rounds()))
                                : traffic));
    }

    /** The share of tasks whose first call reads the prefix. */
    public double warmShare(double prefixTokens) {
        double hitRate = firstCalls.hitRate(prefixTokens);
        // A log's gaps are between calls, and all of a task's misses fall on its first.
        return traffic.arrivals() instanceof LoggedArrivals
                ? Math.max(0, 1 - (1 - hitRate) * traffic.rounds())
                : hitRate;
    }

    /** The average round of a task that does not search. */
    CallCost round(double prefixTokens, double beforeQuery) {
        CallCost task = task(prefixTokens, beforeQuery, 0, 0);
        return new CallCost(
                task.usage().times(1.0 / traffic.rounds()), task.dollars() / traffic.rounds(), task.hitRate());
    }

    /** All its calls together. A fraction of a search is a chance of one. */
    public CallCost task(double prefixTokens, Searches searches) {
        int whole = (int) searches.count;
        double chance = searches.count - whole;
        CallCost fewer = task(prefixTokens, 0, whole, searches.added());
        if (chance == 0) {
            return fewer;
        }
        CallCost more = task(prefixTokens, 0, whole + 1, searches.added());
        return new CallCost(
                fewer.usage().times(1 - chance).plus(more.usage().times(chance)),
                fewer.dollars() * (1 - chance) + more.dollars() * chance,
                fewer.hitRate());
    }

    private CallCost task(double prefixTokens, double beforeQuery, int searches, double perSearch) {
        Usage total = Usage.NONE;
        double dollars = 0;
        double hits = 0;
        double held = prefixTokens;
        double added = beforeQuery + traffic.queryTokens();
        int calls = searches + traffic.rounds();
        for (int call = 0; call < calls; call++) {
            double hitRate = call == 0 ? warmShare(held) : hitRateWithin(held);
            Usage usage = call(held * hitRate, held + added, call < searches ? SEARCH_OUTPUT : traffic.outputTokens());
            total = total.plus(usage);
            dollars += Bill.dollars(scenario.model(), usage);
            hits += hitRate;
            held += added;
            added = call < searches ? perSearch : traffic.roundTokens();
        }
        return new CallCost(total, dollars, hits / calls);
    }

    /** The entry is alive, so only its size can make it miss. */
    private double hitRateWithin(double tokens) {
        return switch (Zone.of(scenario, tokens)) {
            case SAFE -> 1;
            case HOT -> 1 - scenario.hitModel().curve(tokens).misses(1);
            case UNCACHED -> 0;
        };
    }

    private Usage call(double read, double prompt, double output) {
        if (Zone.of(scenario, prompt) == Zone.UNCACHED) {
            return Usage.plain(prompt, output);
        }
        Usage usage = new Usage(0, read, prompt - read, 0, output, 0);
        return scenario.lifetime().extended() && !scenario.model().rents(scenario.lifetime())
                ? usage.withLongWrites()
                : usage;
    }

    /**
     * The chance of use in a task above which a tool costs less loaded than deferred.
     *
     * @param meanTokens of the catalogue's tools
     * @param searchesPerTool that the model makes to find one, each of which brings {@code found} tools
     */
    public DoubleUnaryOperator worthLoading(double prefixTokens, double meanTokens, double searchesPerTool, int found) {
        Prices prices = scenario.model().prices();
        boolean caches = scenario.model().caches();
        double read = caches ? prices.read() : prices.input();
        double write = caches ? prices.write(scenario.lifetime()) : prices.input();
        double warm = warmShare(prefixTokens);
        double inPrefix = warm * read + (1 - warm) * write + read * (traffic.rounds() - 1);
        double appended = write + read * (traffic.rounds() + 1) / 2;
        double search = read * (prefixTokens + traffic.tailTokens())
                + SEARCH_OUTPUT * prices.output()
                + new Searches(1, found * meanTokens).added() * appended;
        return tokens -> tokens
                * inPrefix
                / Math.max(Double.MIN_NORMAL, searchesPerTool * search + (tokens - meanTokens) * appended);
    }
}
