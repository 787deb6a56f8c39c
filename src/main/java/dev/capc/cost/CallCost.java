package dev.capc.cost;

import dev.capc.pricing.Usage;

/**
 * The average call of a run, its first write included.
 *
 * @param hitRate the share of all N calls that read the cache
 */
public record CallCost(Usage usage, double dollars, double hitRate) {}
