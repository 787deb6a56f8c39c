package dev.capc.cost;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;

/**
 * How a prompt is used.
 *
 * @param rounds calls that one task takes; each resends the task's earlier questions and answers
 */
public record Traffic(Arrivals arrivals, double callsPerDay, int queryTokens, int outputTokens, int rounds) {
    public static final Traffic DEFAULT = new Traffic(SteadyArrivals.DEFAULT, 5000, 30, 130, 1);
    public static final int MAX_CALLS = 1_000_000_000;
    public static final int DAYS_PER_MONTH = 30;
    public static final int MONTHS_PER_YEAR = 12;

    public Traffic {
        InputException.requireRange("Calls a day", callsPerDay, 0.01, 1e12);
        InputException.requireRange("Query tokens", queryTokens, 0, 1e8);
        InputException.requireRange("Output tokens", outputTokens, 0, 1e8);
        InputException.requireRange("Rounds per task", rounds, 1, 1000);
    }

    /** Calls that come in runs. */
    public Traffic(
            int calls,
            double gapSeconds,
            boolean randomGaps,
            double callsPerDay,
            int queryTokens,
            int outputTokens,
            int rounds) {
        this(new RunArrivals(calls, gapSeconds, randomGaps), callsPerDay, queryTokens, outputTokens, rounds);
    }

    /** The runs in force. Under another pattern it is the usual run, for figures that are about one run of calls. */
    public RunArrivals run() {
        return arrivals instanceof RunArrivals runs ? runs : RunArrivals.DEFAULT;
    }

    /** The steady traffic in force, or else the usual one. */
    public SteadyArrivals steady() {
        return arrivals instanceof SteadyArrivals steady ? steady : SteadyArrivals.DEFAULT;
    }

    public int calls() {
        return run().calls();
    }

    public double gapSeconds() {
        return run().gapSeconds();
    }

    public boolean randomGaps() {
        return run().randomGaps();
    }

    public double monthly(double dollarsPerCall) {
        return dollarsPerCall * callsPerDay * DAYS_PER_MONTH;
    }

    /** What follows the prefix on the average call: the query, and the earlier rounds of its task. */
    public double tailTokens() {
        return queryTokens + (rounds - 1) / 2.0 * (queryTokens + outputTokens);
    }

    public String describeVolume() {
        return (callsPerDay < 100 ? NumberFormats.ratio(callsPerDay) : NumberFormats.count(callsPerDay))
                + " calls a day";
    }

    public Traffic withArrivals(Arrivals changed) {
        return new Traffic(changed, callsPerDay, queryTokens, outputTokens, rounds);
    }

    public Traffic withCalls(int changed) {
        return withArrivals(run().withCalls(changed));
    }

    public Traffic withGaps(double seconds, boolean random) {
        return withArrivals(new RunArrivals(calls(), seconds, random));
    }

    public Traffic withCallsPerDay(double changed) {
        return new Traffic(arrivals, changed, queryTokens, outputTokens, rounds);
    }

    public Traffic withSizes(int query, int output) {
        return new Traffic(arrivals, callsPerDay, query, output, rounds);
    }

    public Traffic withRounds(int changed) {
        return new Traffic(arrivals, callsPerDay, queryTokens, outputTokens, changed);
    }
}
