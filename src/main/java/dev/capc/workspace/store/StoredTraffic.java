package dev.capc.workspace.store;

import dev.capc.cost.Traffic;

/** A scenario's traffic. */
record StoredTraffic(
        int calls,
        double gapSeconds,
        boolean randomGaps,
        double callsPerDay,
        int queryTokens,
        int outputTokens,
        int rounds) {
    static StoredTraffic of(Traffic traffic) {
        return new StoredTraffic(
                traffic.calls(),
                traffic.gapSeconds(),
                traffic.randomGaps(),
                traffic.callsPerDay(),
                traffic.queryTokens(),
                traffic.outputTokens(),
                traffic.rounds());
    }

    Traffic toDomain() {
        return new Traffic(calls, gapSeconds, randomGaps, callsPerDay, queryTokens, outputTokens, rounds);
    }
}
