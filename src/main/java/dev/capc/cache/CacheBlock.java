package dev.capc.cache;

import dev.capc.pricing.Lifetime;
import org.jspecify.annotations.Nullable;

/**
 * One block of a request, as a cache sees it.
 *
 * @param content a hash of everything in the block that is part of the cache key
 * @param breakpoint the lifetime of the entry to store at the block's end, if any
 * @param position whether a lookup tries the block's end, and counts it against the lookback
 */
public record CacheBlock(
        long content, double tokens, @Nullable Lifetime breakpoint, boolean position) {}
