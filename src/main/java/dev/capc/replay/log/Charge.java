package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Usage;
import dev.capc.pricing.UsageFields;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a provider reported for one response.
 *
 * @param compaction a summarising step that is billed on top of the response's own usage
 * @param options those that multiply the price, as {@code name=value}
 */
public record Charge(Usage usage, Usage compaction, Set<String> options) {
    public Charge {
        options = Set.copyOf(options);
    }

    /** The usage of a response or a message; null when it states no input count, which is unknown and not zero. */
    static @Nullable Charge of(JsonNode response, Set<String> requested) {
        JsonNode usage = response.has("usageMetadata") ? response.path("usageMetadata") : response.path("usage");
        Usage own = UsageFields.read(usage);
        if (own == null) {
            return null;
        }
        Usage compaction = Usage.NONE;
        for (JsonNode step : usage.path("iterations")) {
            Usage extra = step.path("type").asText().equals("compaction") ? UsageFields.read(step) : null;
            compaction = extra == null ? compaction : compaction.plus(extra);
        }
        return new Charge(own, compaction, Surcharges.options(requested, response, usage));
    }

    public Usage total() {
        return usage.plus(compaction);
    }
}
