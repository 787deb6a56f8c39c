package dev.capc.pricing;

import dev.capc.support.InputException;
import java.util.List;
import java.util.Objects;

/**
 * How a family of models caches.
 *
 * @param lifetimes shortest first; the first is the default
 * @param maxBreakpoints the most entries that one request may write
 * @param lookback how many positions a breakpoint tries, its own included
 * @param granularity reported reads round down to a multiple of this many tokens
 */
public record CacheRules(
        Placement placement, List<Lifetime> lifetimes, int maxBreakpoints, int lookback, int granularity) {
    /** Where entries are stored. */
    public enum Placement {
        /** Only where the request carries a marker. */
        MARKERS,
        /** At the end of the latest message, and at markers. */
        MESSAGE_ENDS,
        /** Anywhere: the longest stored prefix is read, with no markers. */
        ANY_PREFIX,
        /** The model has no cache. */
        NONE
    }

    public CacheRules {
        Objects.requireNonNull(placement);
        lifetimes = List.copyOf(lifetimes);
        InputException.requireRange("The number of cache lifetimes", lifetimes.size(), 1, 10);
        InputException.requireRange("The cache granularity", granularity, 1, 100_000);
    }

    public boolean takesMarkers() {
        return placement == Placement.MARKERS || placement == Placement.MESSAGE_ENDS;
    }

    /** The named lifetime; else the shortest that lasts as long as the name says; else the longest. */
    public Lifetime lifetime(String name) {
        int wanted = seconds(name);
        return lifetimes.stream()
                .filter(lifetime -> lifetime.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> lifetimes.stream()
                        .filter(lifetime -> lifetime.seconds() >= wanted)
                        .findFirst())
                .orElse(lifetimes.get(lifetimes.size() - 1));
    }

    /** How long a name such as 5m or 1h says. */
    public static int seconds(String name) {
        if (!name.matches("(?i)[1-9]\\d{0,3}[mh]")) {
            throw new InputException("The cache lifetime must be written like 5m or 1h, not \"" + name + "\"");
        }
        return Integer.parseInt(name.substring(0, name.length() - 1)) * (name.matches("(?i).*h") ? 3600 : 60);
    }
}
