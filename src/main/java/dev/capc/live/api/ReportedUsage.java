package dev.capc.live.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Usage;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The {@code usage} object of a Messages or chat reply.
 *
 * @param cacheReported false when the reply has no count of cached tokens; all are then priced as plain input
 */
public record ReportedUsage(Usage usage, boolean cacheReported) {
    /**
     * Empty when the input or output count is missing, or the counts contradict each other.
     *
     * @param longLived whether writes had the long lifetime, for replies that do not say
     */
    public static Optional<ReportedUsage> read(JsonNode usage, boolean longLived) {
        return (usage.has("prompt_tokens") ? chat(usage, longLived) : messages(usage, longLived))
                .filter(ReportedUsage::isSound);
    }

    private static Optional<ReportedUsage> messages(JsonNode usage, boolean longLived) {
        if (!usage.path("input_tokens").isNumber()
                || !usage.path("output_tokens").isNumber()) {
            return Optional.empty();
        }
        JsonNode read = usage.path("cache_read_input_tokens");
        double written = usage.path("cache_creation_input_tokens").asDouble();
        double longWrite = usage.at("/cache_creation/ephemeral_1h_input_tokens").asDouble(longLived ? written : 0);
        return Optional.of(new ReportedUsage(
                new Usage(
                        usage.path("input_tokens").asDouble(),
                        read.asDouble(),
                        written - longWrite,
                        longWrite,
                        usage.path("output_tokens").asDouble(),
                        0),
                read.isNumber()));
    }

    private static Optional<ReportedUsage> chat(JsonNode usage, boolean longLived) {
        if (!usage.path("prompt_tokens").isNumber()
                || !usage.path("completion_tokens").isNumber()) {
            return Optional.empty();
        }
        JsonNode details = usage.path("prompt_tokens_details");
        JsonNode read = details.path("cached_tokens").isNumber()
                ? details.path("cached_tokens")
                : usage.path("prompt_cache_hit_tokens");
        double prompt = usage.path("prompt_tokens").asDouble();
        double written = details.path("cache_write_tokens").asDouble();
        // A server that leaves reasoning out of the completion count still has it in the total.
        double output = Math.max(
                usage.path("completion_tokens").asDouble(),
                usage.path("total_tokens").asDouble() - prompt);
        return Optional.of(new ReportedUsage(
                new Usage(
                        prompt - read.asDouble() - written,
                        read.asDouble(),
                        longLived ? 0 : written,
                        longLived ? written : 0,
                        output,
                        0),
                read.isNumber()));
    }

    private boolean isSound() {
        return usage.prompt() > 0
                && DoubleStream.of(usage.input(), usage.read(), usage.write(), usage.longWrite(), usage.output())
                        .allMatch(count -> count >= 0 && count <= Integer.MAX_VALUE);
    }
}
