package dev.capc.provider.usage;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.JsonFields;
import org.jspecify.annotations.Nullable;

/** Usage as the Vercel AI SDK, LangChain and Google's Python SDK rename it. */
final class SdkUsage {
    private SdkUsage() {}

    /** Null when the usage is in a provider's own form. */
    static @Nullable TokenCounts read(JsonNode usage, JsonNode response, String model) {
        if (usage.has("input_token_details")) {
            return langChain(usage);
        }
        if (usage.hasNonNull("prompt_token_count")) {
            return new TokenCounts(
                    count(usage, "prompt_token_count") + count(usage, "tool_use_prompt_token_count"),
                    count(usage, "cached_content_token_count"),
                    0,
                    0,
                    count(usage, "candidates_token_count") + count(usage, "thoughts_token_count"),
                    TokenCounts.Input.WITH_CACHED);
        }
        if (JsonFields.first(usage, "inputTokens", "promptTokens").isMissingNode()
                || usage.has("cacheReadInputTokens")
                || usage.has("cacheWriteInputTokens")) {
            return null;
        }
        JsonNode metadata = JsonFields.first(response, "providerMetadata", "experimental_providerMetadata");
        double longWritten = count(
                (usage.has("raw") ? usage.path("raw") : metadata).findPath("cache_creation"),
                "ephemeral_1h_input_tokens");
        JsonNode input = usage.path("inputTokens");
        if (input.isObject()) {
            return new TokenCounts(
                    count(input, "total"),
                    count(input, "cacheRead"),
                    count(input, "cacheWrite"),
                    longWritten,
                    count(usage.path("outputTokens"), "total"),
                    TokenCounts.Input.WITH_CACHED);
        }
        JsonNode details = usage.path("inputTokenDetails");
        if (details.isObject()) {
            boolean plain = details.hasNonNull("noCacheTokens");
            return new TokenCounts(
                    plain ? count(details, "noCacheTokens") : count(usage, "inputTokens"),
                    count(details, "cacheReadTokens"),
                    count(details, "cacheWriteTokens"),
                    longWritten,
                    count(usage, "outputTokens"),
                    plain ? TokenCounts.Input.WITHOUT_CACHED : TokenCounts.Input.WITH_CACHED);
        }
        return earlierAiSdk(usage, metadata, longWritten, model);
    }

    /** Before version 6 it passed on each provider's own meaning of input, and kept writes among the metadata. */
    private static TokenCounts earlierAiSdk(JsonNode usage, JsonNode metadata, double longWritten, String model) {
        JsonNode apart = metadata.has("bedrock") ? metadata.path("bedrock").path("usage") : metadata.path("anthropic");
        double input = count(usage, "inputTokens", "promptTokens");
        double output = count(usage, "outputTokens", "completionTokens");
        double reasoning = count(usage, "reasoningTokens");
        TokenCounts.Input kind = apart.isObject()
                ? TokenCounts.Input.WITHOUT_CACHED
                : metadata.isEmpty() && TokenCounts.countedApartBy(model)
                        ? TokenCounts.Input.PROBABLY_WITHOUT_CACHED
                        : TokenCounts.Input.WITH_CACHED;
        return new TokenCounts(
                        input,
                        Math.max(
                                count(usage, "cachedInputTokens"),
                                count(apart, "cacheReadInputTokens")
                                        + count(metadata.path("openai"), "cachedPromptTokens")),
                        Math.max(
                                count(usage, "cacheCreationInputTokens"),
                                count(apart, "cacheCreationInputTokens", "cacheWriteInputTokens")),
                        longWritten,
                        count(usage, "totalTokens") == input + output + reasoning ? output + reasoning : output,
                        kind)
                .checkedAgainst(count(usage, "totalTokens"));
    }

    private static TokenCounts langChain(JsonNode usage) {
        JsonNode details = usage.path("input_token_details");
        double longWritten = count(details, "ephemeral_1h_input_tokens");
        return new TokenCounts(
                count(usage, "input_tokens"),
                count(details, "cache_read", "priority_cache_read", "flex_cache_read", "cached_tokens"),
                Math.max(count(details, "cache_creation"), count(details, "ephemeral_5m_input_tokens") + longWritten),
                longWritten,
                count(usage, "output_tokens"),
                TokenCounts.Input.WITH_CACHED);
    }
}
