package dev.capc.log;

import dev.capc.pricing.MediaTokens;
import dev.capc.pricing.Usage;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a provider reported for one response, or for many together.
 *
 * @param steps billed on top of {@code usage}: a compaction, an advisor's answer, further rounds on the server
 * @param options those that multiply the price, as {@code name=value}
 * @param media the parts that were sound or pictures
 * @param stated the dollars that the log itself gives; null when it gives none
 * @param totals null for one call
 */
public record Charge(
        Usage usage,
        List<Step> steps,
        Set<String> options,
        MediaTokens media,
        @Nullable Double stated,
        @Nullable Totals totals,
        CacheReport cache) {
    /** @param model empty for the call's own */
    public record Step(String model, Usage usage) {}

    /**
     * A sum of calls that the log does not list.
     *
     * @param calls 0 when it does not say how many
     * @param longPrompts whether they were billed at long-prompt rates
     */
    public record Totals(long calls, boolean longPrompts) {
        public static final Totals UNCOUNTED = new Totals(0, false);
    }

    public Charge {
        steps = List.copyOf(steps);
        options = Set.copyOf(options);
    }

    public Charge(
            Usage usage,
            List<Step> steps,
            Set<String> options,
            MediaTokens media,
            @Nullable Double stated,
            @Nullable Totals totals) {
        this(usage, steps, options, media, stated, totals, CacheReport.NONE);
    }

    public Usage total() {
        Usage total = usage;
        for (Step step : steps) {
            total = total.plus(step.usage);
        }
        return total;
    }

    public Charge withUsage(Usage changed) {
        return new Charge(changed, steps, options, media, stated, totals, cache);
    }

    public Charge withStated(@Nullable Double changed) {
        return new Charge(usage, steps, options, media, changed, totals, cache);
    }

    public Charge withTotals(@Nullable Totals changed) {
        return new Charge(usage, steps, options, media, stated, changed, cache);
    }
}
