package dev.capc.cost;

/** When calls come. Every monthly figure takes its cache's hits and misses from one of these. */
public sealed interface Arrivals permits SteadyArrivals, RunArrivals, LoggedArrivals {
    /** @param oldest the last age within a warm spell that must be told apart */
    WarmSpells spells(int lifetimeSeconds, double callsPerDay, int oldest);

    /** Its name in JSON. */
    String key();

    /** Words that follow the number of calls a day. */
    String describe();
}
