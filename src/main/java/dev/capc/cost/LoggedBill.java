package dev.capc.cost;

import dev.capc.pricing.Usage;

/**
 * What the mean call of a log was billed, and how its fixed text was cached.
 *
 * @param readShare of the fixed text, as is {@code writtenShare}; the rest was sent plain
 */
public record LoggedBill(
        String model,
        double costPerCall,
        double prefixTokens,
        int queryTokens,
        int outputTokens,
        String ttl,
        boolean longWrites,
        double readShare,
        double writtenShare) {
    public boolean caches() {
        return readShare + writtenShare > 0;
    }

    /** A text of some size, cached as well as the log's was. */
    public Usage usageOf(double tokens) {
        Usage usage =
                new Usage(tokens * (1 - readShare - writtenShare), tokens * readShare, tokens * writtenShare, 0, 0, 0);
        return longWrites ? usage.withLongWrites() : usage;
    }
}
