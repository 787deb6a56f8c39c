package dev.capc.graph.search;

/** How nodes are matched to a question. */
public enum Matching {
    /** BM25 over each node's name, path and source. It needs no model. */
    WORDS,
    /** Similarity of bge-small vectors. */
    MEANING,
    /** The two rankings, fused. */
    BOTH
}
