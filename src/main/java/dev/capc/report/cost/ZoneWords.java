package dev.capc.report.cost;

import dev.capc.cost.Zone;

/** The zones named by what happens in them, with the paper's terms second. */
public final class ZoneWords {
    private ZoneWords() {}

    public static String plain(Zone zone) {
        return switch (zone) {
            case SAFE -> "Caches reliably";
            case HOT -> "Often misses";
            case UNCACHED -> "Never cached";
        };
    }

    public static String full(Zone zone) {
        return plain(zone)
                + switch (zone) {
                    case SAFE -> " (tier preserved)";
                    case HOT -> " (hot tier)";
                    case UNCACHED -> " (under the minimum)";
                };
    }
}
