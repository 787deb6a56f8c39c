package dev.capc.measure.run;

import dev.capc.measure.api.Reply;
import dev.capc.pricing.Lifetime;
import java.time.Duration;
import java.time.Instant;

/**
 * A call that was answered.
 *
 * @param dollars the reported tokens at the model's list prices
 */
public record PaidCall(Reply reply, Instant started, long millis, double dollars) {
    /** Some servers report a few cached tokens of their own template, and some round reads down steeply. */
    private static final double LEAST_SHARE_READ = 0.4;

    public boolean hit(double prefixTokens) {
        return reply.usage().read() > 0
                && reply.usage().read()
                        >= LEAST_SHARE_READ
                                * Math.min(prefixTokens, reply.usage().prompt());
    }

    /** Whether the entry that the earlier call used had run out, so that a miss says nothing about the cache. */
    public boolean lapsedSince(PaidCall earlier, Lifetime lifetime) {
        return Duration.between(earlier.started, started).toSeconds() >= lifetime.seconds();
    }
}
