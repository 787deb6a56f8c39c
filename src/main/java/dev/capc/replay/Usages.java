package dev.capc.replay;

import dev.capc.pricing.Usage;

/** Arithmetic on usage that only replays need. */
public final class Usages {
    private Usages() {}

    public static Usage times(Usage usage, double factor) {
        return new Usage(
                usage.input() * factor,
                usage.read() * factor,
                usage.write() * factor,
                usage.longWrite() * factor,
                usage.output() * factor,
                usage.storedTokenHours() * factor);
    }

    public static Usage uncached(Usage usage) {
        return Usage.plain(usage.prompt(), usage.output());
    }
}
