package dev.capc.live.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Usage;
import dev.capc.pricing.UsageFields;
import dev.capc.text.InputException;
import java.util.List;
import java.util.Optional;

/**
 * The {@code usage} object of a Messages or chat reply. It is held to more than a log's, since the spending cap rests on it.
 *
 * @param cacheReported false when the reply has no count of cached tokens; all are then priced as plain input
 */
public record ReportedUsage(Usage usage, boolean cacheReported) {
    private static final List<String> READ_COUNTS =
            List.of("/cache_read_input_tokens", "/prompt_tokens_details/cached_tokens", "/prompt_cache_hit_tokens");

    /**
     * Empty when the input or output count is missing, or the counts contradict each other.
     *
     * @param longLived whether writes had the long lifetime, for replies that do not say
     */
    public static Optional<ReportedUsage> read(JsonNode fields, boolean longLived) {
        boolean chat = fields.has("prompt_tokens");
        Usage usage;
        try {
            usage = UsageFields.read(fields);
        } catch (InputException notCounts) {
            return Optional.empty();
        }
        if (usage == null
                || usage.prompt() == 0
                || !fields.path(chat ? "completion_tokens" : "output_tokens").isNumber()
                || (chat && usage.prompt() != fields.path("prompt_tokens").asDouble())) {
            return Optional.empty();
        }
        return Optional.of(new ReportedUsage(
                longLived && !UsageFields.splitsWrites(fields) ? usage.withLongWrites() : usage,
                READ_COUNTS.stream().anyMatch(count -> fields.at(count).isNumber())));
    }
}
