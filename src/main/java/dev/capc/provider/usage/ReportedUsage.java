package dev.capc.provider.usage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.MediaTokens;
import dev.capc.pricing.Usage;
import dev.capc.support.InputException;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The usage in a response, whether a provider, a gateway or an SDK wrote it.
 *
 * @param fields the usage object, in a provider's own form
 * @param ambiguous whether it cannot be known if the input count included cached tokens
 */
public record ReportedUsage(JsonNode fields, Usage usage, boolean ambiguous) {
    /** OpenRouter keeps a Gemini cache for five minutes, and bills that rent as the write. */
    private static final double RENTED_HOURS = 5 / 60.0;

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

    /** Null when it states no input count, which is unknown and not zero. */
    public static @Nullable ReportedUsage of(JsonNode response, String model) {
        JsonNode given = in(response);
        TokenCounts counts = SdkUsage.read(given, response, model);
        JsonNode fields = counts == null ? given : counts.fields();
        Usage usage = UsageFields.read(fields);
        if (usage == null) {
            return null;
        }
        if (usage.written() > 0
                && usage.written() == usage.read()
                && usage.prompt() - usage.written()
                        == fields.path("prompt_tokens").asDouble()
                && !model.contains("claude")) {
            // The same tokens were stored and then read within the call.
            usage = new Usage(usage.input(), usage.read(), 0, 0, usage.output(), usage.written() * RENTED_HOURS);
        }
        return new ReportedUsage(
                fields, usage, fields.path(TokenCounts.AMBIGUOUS).asBoolean());
    }

    public static JsonNode in(JsonNode response) {
        return JsonFields.first(response, "usageMetadata", "usage", "usage_metadata", "token_usage");
    }

    /** For a live call, whose spending cap rests on it. Empty when a count is missing, or the counts contradict each other. */
    public static Optional<ReportedUsage> complete(JsonNode fields) {
        JsonNode total = fields.path(fields.has("input_tokens_details") ? "input_tokens" : "prompt_tokens");
        try {
            return Optional.ofNullable(UsageFields.read(fields))
                    .filter(usage -> usage.prompt() > 0
                            && OUTPUT_COUNTS.stream()
                                    .anyMatch(count -> fields.path(count).isNumber()))
                    .filter(usage -> total.isMissingNode() || usage.prompt() == total.asDouble())
                    .map(usage -> new ReportedUsage(fields, usage, false));
        } catch (InputException notCounts) {
            return Optional.empty();
        }
    }

    /** @param asked whether the request asked for the long lifetime alone, which counts where the usage does not say */
    public ReportedUsage withLongWrites(boolean asked) {
        return asked && !UsageFields.splitsWrites(fields)
                ? new ReportedUsage(fields, usage.withLongWrites(), ambiguous)
                : this;
    }

    /** False when it has no count of cached tokens; all are then priced as plain input. */
    public boolean cacheReported() {
        return READ_COUNTS.stream().anyMatch(count -> fields.at(count).isNumber());
    }

    public MediaTokens media() {
        return UsageFields.media(fields);
    }

    /** The dollars that a gateway gives. With the user's own key, OpenRouter's cost is only its fee, and the provider's is beside it. */
    public @Nullable Double stated() {
        double dollars = fields.path("cost").asDouble()
                + (fields.path("is_byok").asBoolean()
                        ? fields.path("cost_details")
                                .path("upstream_inference_cost")
                                .asDouble()
                        : 0);
        return dollars > 0 && Double.isFinite(dollars) ? dollars : null;
    }
}
