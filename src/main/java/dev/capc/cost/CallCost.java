package dev.capc.cost;

import dev.capc.pricing.Usage;

/**
 * The average call, with its share of the writes.
 *
 * @param hitRate the share of all calls that read the cache
 */
public record CallCost(Usage usage, double dollars, double hitRate) {}
