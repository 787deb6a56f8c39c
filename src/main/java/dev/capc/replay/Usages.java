package dev.capc.replay;

import dev.capc.pricing.Usage;

/** Arithmetic on usage that only replays need. */
public final class Usages {
    private Usages() {}

    public static Usage uncached(Usage usage) {
        return Usage.plain(usage.prompt(), usage.output());
    }
}
