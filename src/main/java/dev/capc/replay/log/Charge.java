package dev.capc.replay.log;

import dev.capc.pricing.Usage;
import java.util.Set;

/**
 * What a provider reported for one response.
 *
 * @param compaction a summarising step that is billed on top of the response's own usage
 * @param options those that multiply the price, as {@code name=value}
 */
public record Charge(Usage usage, Usage compaction, Set<String> options) {
    public Charge {
        options = Set.copyOf(options);
    }

    public Usage total() {
        return usage.plus(compaction);
    }
}
