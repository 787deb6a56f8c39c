package dev.capc.graph.compare;

import dev.capc.cost.Strategy;

/** The ways to give a model a repository. */
public enum Approach {
    NO_GRAPH("noGraph", "No graph", "the question alone"),
    CACHE_ALL("cacheAll", "Cache all", "every node and edge with the whole index, cached; no source"),
    EMBEDDING("embedding", "Embedding retrieval", "the 15 closest nodes with their source, uncached"),
    GRAPHIFY("graphify", "graphify query", "up to 2,000 tokens of nearby nodes and edges, uncached; no source"),
    CAPC(Strategy.CAPC.key(), Strategy.CAPC.label(), "the index, cached, then the 5 best nodes with their source");

    private final String key;
    private final String label;
    private final String meaning;

    Approach(String key, String label, String meaning) {
        this.key = key;
        this.label = label;
        this.meaning = meaning;
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** What it sends. */
    public String meaning() {
        return meaning;
    }
}
