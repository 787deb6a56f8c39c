package dev.capc.cost;

import dev.capc.text.InputException;

/**
 * How a prompt is used. Calls come in runs, and each run starts with a cold cache.
 *
 * @param calls N, the calls in one run
 * @param gapSeconds between calls of a run; the mean, when gaps are random
 * @param rounds calls that one task takes; each resends the task's earlier questions and answers
 */
public record Traffic(
        int calls,
        double gapSeconds,
        boolean randomGaps,
        double callsPerDay,
        int queryTokens,
        int outputTokens,
        int rounds) {
    public static final Traffic DEFAULT = new Traffic(10, 15, false, 5000, 30, 130, 1);
    public static final int MAX_CALLS = 1_000_000_000;
    public static final int DAYS_PER_MONTH = 30;

    public Traffic {
        InputException.requireRange("Calls", calls, 1, MAX_CALLS);
        InputException.requireRange("The gap in seconds", gapSeconds, 0, 1e9);
        InputException.requireRange("Calls a day", callsPerDay, 0.01, 1e12);
        InputException.requireRange("Query tokens", queryTokens, 0, 1e8);
        InputException.requireRange("Output tokens", outputTokens, 0, 1e8);
        InputException.requireRange("Rounds per task", rounds, 1, 1000);
    }

    public double monthly(double dollarsPerCall) {
        return dollarsPerCall * callsPerDay * DAYS_PER_MONTH;
    }

    /** What follows the prefix on the average call: the query, and the earlier rounds of its task. */
    public double tailTokens() {
        return queryTokens + (rounds - 1) / 2.0 * (queryTokens + outputTokens);
    }

    public Traffic withCalls(int changed) {
        return new Traffic(changed, gapSeconds, randomGaps, callsPerDay, queryTokens, outputTokens, rounds);
    }

    public Traffic withGaps(double seconds, boolean random) {
        return new Traffic(calls, seconds, random, callsPerDay, queryTokens, outputTokens, rounds);
    }

    public Traffic withCallsPerDay(double changed) {
        return new Traffic(calls, gapSeconds, randomGaps, changed, queryTokens, outputTokens, rounds);
    }

    public Traffic withSizes(int query, int output) {
        return new Traffic(calls, gapSeconds, randomGaps, callsPerDay, query, output, rounds);
    }

    public Traffic withRounds(int changed) {
        return new Traffic(calls, gapSeconds, randomGaps, callsPerDay, queryTokens, outputTokens, changed);
    }
}
