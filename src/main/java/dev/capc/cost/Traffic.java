package dev.capc.cost;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;

/**
 * How a prompt is used.
 *
 * @param rounds calls that one task takes; each resends the task's earlier questions and answers
 * @param resultTokens of the tool result that each round but the first brings in place of a question; 0 when no tools are called
 */
public record Traffic(
        Arrivals arrivals, double callsPerDay, int queryTokens, int outputTokens, int rounds, int resultTokens) {
    public static final Traffic DEFAULT = new Traffic(SteadyArrivals.DEFAULT, 5000, 30, 130, 1, 0);

    /** What is proposed for a task with tools. */
    public static final int TOOL_ROUNDS = 5;

    public static final int TOOL_RESULT_TOKENS = 400;
    public static final int MAX_CALLS = 1_000_000_000;
    public static final int DAYS_PER_MONTH = 30;
    public static final int MONTHS_PER_YEAR = 12;

    public Traffic {
        InputException.requireRange("Calls a day", callsPerDay, 0.01, 1e12);
        InputException.requireRange("Query tokens", queryTokens, 0, 1e8);
        InputException.requireRange("Output tokens", outputTokens, 0, 1e8);
        InputException.requireRange("Rounds per task", rounds, 1, 1000);
        InputException.requireRange("Result tokens", resultTokens, 0, 1e8);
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
        this(new RunArrivals(calls, gapSeconds, randomGaps), callsPerDay, queryTokens, outputTokens, rounds, 0);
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
        return queryTokens + (rounds - 1) / 2.0 * roundTokens();
    }

    /** What each round adds to its task's conversation. */
    public double roundTokens() {
        return outputTokens + (resultTokens > 0 ? resultTokens : queryTokens);
    }

    /** Whether a task's rounds are calls of tools, whose results are cached as they come. */
    public boolean callsTools() {
        return rounds > 1 && resultTokens > 0;
    }

    public String describeVolume() {
        return (callsPerDay < 100 ? NumberFormats.ratio(callsPerDay) : NumberFormats.count(callsPerDay))
                + " calls a day";
    }

    public Traffic withArrivals(Arrivals changed) {
        return new Traffic(changed, callsPerDay, queryTokens, outputTokens, rounds, resultTokens);
    }

    public Traffic withCalls(int changed) {
        return withArrivals(run().withCalls(changed));
    }

    public Traffic withGaps(double seconds, boolean random) {
        return withArrivals(new RunArrivals(calls(), seconds, random));
    }

    public Traffic withCallsPerDay(double changed) {
        return new Traffic(arrivals, changed, queryTokens, outputTokens, rounds, resultTokens);
    }

    public Traffic withSizes(int query, int output) {
        return new Traffic(arrivals, callsPerDay, query, output, rounds, resultTokens);
    }

    public Traffic withRounds(int changed) {
        return new Traffic(arrivals, callsPerDay, queryTokens, outputTokens, changed, resultTokens);
    }

    public Traffic withResultTokens(int changed) {
        return new Traffic(arrivals, callsPerDay, queryTokens, outputTokens, rounds, changed);
    }
}
