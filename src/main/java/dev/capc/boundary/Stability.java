package dev.capc.boundary;

/** The three classes of AdaptiveCacheBoundary. */
public enum Stability {
    STATIC,
    QUASI,
    DYNAMIC
}
