package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Usage;
import dev.capc.pricing.UsageFields;
import dev.capc.support.InputException;
import java.util.List;
import java.util.Optional;

/**
 * The {@code usage} object of a reply. It is held to more than a log's, since the spending cap rests on it.
 *
 * @param cacheReported false when the reply has no count of cached tokens; all are then priced as plain input
 */
public record ReportedUsage(Usage usage, boolean cacheReported) {
    /** Gemini leaves out a count of zero, so its total stands in both lists. */
    private static final List<String> READ_COUNTS = List.of(
            "/cache_read_input_tokens",
            "/prompt_tokens_details/cached_tokens",
            "/prompt_cache_hit_tokens",
            "/input_tokens_details/cached_tokens",
            "/cacheReadInputTokens",
            "/totalTokenCount");

    private static final List<String> OUTPUT_COUNTS =
            List.of("completion_tokens", "output_tokens", "outputTokens", "candidatesTokenCount", "totalTokenCount");

    public static JsonNode in(JsonNode reply) {
        return reply.has("usageMetadata") ? reply.path("usageMetadata") : reply.path("usage");
    }

    /**
     * Empty when the input or output count is missing, or the counts contradict each other.
     *
     * @param longLived whether writes had the long lifetime, for replies that do not say
     */
    public static Optional<ReportedUsage> read(JsonNode fields, boolean longLived) {
        JsonNode total = fields.path(fields.has("input_tokens_details") ? "input_tokens" : "prompt_tokens");
        Usage usage;
        try {
            usage = UsageFields.read(fields);
        } catch (InputException notCounts) {
            return Optional.empty();
        }
        if (usage == null
                || usage.prompt() == 0
                || OUTPUT_COUNTS.stream().noneMatch(count -> fields.path(count).isNumber())
                || (!total.isMissingNode() && usage.prompt() != total.asDouble())) {
            return Optional.empty();
        }
        return Optional.of(new ReportedUsage(
                longLived && !UsageFields.splitsWrites(fields) ? usage.withLongWrites() : usage,
                READ_COUNTS.stream().anyMatch(count -> fields.at(count).isNumber())));
    }
}
