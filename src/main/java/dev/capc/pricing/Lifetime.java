package dev.capc.pricing;

import dev.capc.support.InputException;
import java.util.Objects;

/**
 * A cache lifetime (TTL) that a provider offers.
 *
 * @param seconds how long an unused entry is taken to last
 * @param extended whether it is the long one, with its own write price or storage fee
 */
public record Lifetime(String name, int seconds, boolean extended, String description) {
    public Lifetime {
        Objects.requireNonNull(name);
        Objects.requireNonNull(description);
        InputException.requireRange("A cache lifetime", seconds, 1, Integer.MAX_VALUE);
    }
}
