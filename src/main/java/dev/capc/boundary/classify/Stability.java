package dev.capc.boundary.classify;

/** The three classes of AdaptiveCacheBoundary. */
public enum Stability {
    STATIC,
    QUASI,
    DYNAMIC
}
