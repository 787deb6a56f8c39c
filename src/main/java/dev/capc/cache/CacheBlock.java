package dev.capc.cache;

import dev.capc.pricing.Lifetime;
import org.jspecify.annotations.Nullable;

/**
 * One block of a request, as a cache sees it.
 *
 * @param content a hash of everything in the block that is part of the cache key; see {@link #hash}
 * @param breakpoint the lifetime of the entry to store at the block's end, if any
 * @param position whether a lookup tries the block's end, and counts it against the lookback
 */
public record CacheBlock(
        long content, double tokens, @Nullable Lifetime breakpoint, boolean position) {
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    public static long hash(CharSequence text) {
        long hash = FNV_OFFSET;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }

    /** The hash of a prefix followed by one more piece. */
    public static long chain(long prefix, long content) {
        long mixed = (Long.rotateLeft(prefix, 23) ^ content) * 0x9E3779B97F4A7C15L + 1;
        return mixed ^ (mixed >>> 31);
    }
}
