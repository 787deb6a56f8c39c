package dev.capc.replay.resend;

import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.Usages;

/** A call's usage as another model would report it, if the same text were sent and the same entries were alive. */
final class ModelSwap {
    private ModelSwap() {}

    /** @param totals whether it is a sum of calls, to which no minimum or rounding applies */
    static Usage usage(Usage usage, Model from, Model to, boolean totals) {
        Usage scaled = usage.times(to.tokenizer().factor() / from.tokenizer().factor());
        // A model that caches unasked offers the whole prompt, and reports no writes.
        double offered =
                from.caches() && !from.cache().takesMarkers() ? scaled.prompt() : scaled.read() + scaled.written();
        double least = totals ? 0 : to.minPrefix();
        if (!to.caches() || offered < least) {
            return Usages.uncached(scaled);
        }
        int step = totals ? 1 : to.cache().granularity();
        double rounded = step == 1 ? scaled.read() : Math.floor(scaled.read() / step) * step;
        double read = rounded < least ? 0 : rounded;
        double written = to.cache().takesMarkers() ? offered - read : 0;
        double longShare =
                scaled.written() == 0 || to.cache().lifetimes().size() == 1 ? 0 : scaled.longWrite() / scaled.written();
        return new Usage(
                scaled.prompt() - read - written,
                read,
                written * (1 - longShare),
                written * longShare,
                scaled.output(),
                0);
    }
}
