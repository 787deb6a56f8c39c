package dev.capc.versions;

/** The three classes of AdaptiveCacheBoundary. */
public enum Stability {
    STATIC,
    QUASI,
    DYNAMIC
}
