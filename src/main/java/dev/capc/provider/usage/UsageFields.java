package dev.capc.provider.usage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.MediaTokens;
import dev.capc.pricing.Rates;
import dev.capc.pricing.Usage;
import dev.capc.support.InputException;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads any provider's usage object into one form, in which plain input leaves out cached tokens. */
public final class UsageFields {
    private static final double MOST_TOKENS = 1e12;

    private UsageFields() {}

    /**
     * Null when it states no input count, which is unknown and not zero.
     *
     * @throws InputException when a count is not a number of tokens
     */
    public static @Nullable Usage read(JsonNode usage) {
        if (usage.hasNonNull("promptTokenCount")) {
            return inclusive(
                    count(usage, "promptTokenCount") + count(usage, "toolUsePromptTokenCount"),
                    count(usage, "cachedContentTokenCount"),
                    0,
                    0,
                    count(usage, "candidatesTokenCount") + count(usage, "thoughtsTokenCount"));
        }
        if (usage.hasNonNull("total_input_tokens")) {
            return inclusive(
                    count(usage, "total_input_tokens"),
                    count(usage, "total_cached_tokens"),
                    0,
                    0,
                    count(usage, "total_output_tokens") + count(usage, "total_thought_tokens"));
        }
        if (usage.hasNonNull("inputTokens")) {
            double hourly = usage.path("cacheDetails")
                    .valueStream()
                    .filter(detail -> detail.path("ttl").asText().equals("1h"))
                    .mapToDouble(detail -> count(detail, "inputTokens"))
                    .sum();
            return exclusive(
                    count(usage, "inputTokens"),
                    count(usage, "cacheReadInputTokens"),
                    count(usage, "cacheWriteInputTokens"),
                    hourly,
                    count(usage, "outputTokens"));
        }
        boolean chat = usage.hasNonNull("prompt_tokens");
        if (!chat && !usage.hasNonNull("input_tokens")) {
            return null;
        }
        JsonNode details = usage.path(chat ? "prompt_tokens_details" : "input_tokens_details");
        JsonNode split = usage.path("cache_creation");
        double input = count(usage, chat ? "prompt_tokens" : "input_tokens");
        double read = Math.max(
                count(details, "cached_tokens"),
                count(usage, "cache_read_input_tokens", "cached_input_tokens", "prompt_cache_hit_tokens"));
        double extended = Math.max(
                count(
                        split.isObject() ? split : details.path("cache_creation_token_details"),
                        "ephemeral_1h_input_tokens",
                        "ephemeral_12h_input_tokens"),
                count(details.path("cache_write_tokens_details"), "ttl_12h_tokens"));
        double written = Math.max(
                Math.max(
                        count(details, "cache_write_tokens", "cache_creation_tokens"),
                        count(usage, "cache_creation_input_tokens", "cache_write_input_tokens")),
                count(split, "ephemeral_5m_input_tokens") + extended);
        double output = count(usage, "output_tokens", "completion_tokens");
        if (chat && written == 0 && read <= input) {
            // A server that leaves reasoning out of the completion count still has it in the total.
            output = Math.max(output, count(usage, "total_tokens") - input);
        }
        return chat || details.isObject() || usage.has("cached_input_tokens")
                ? inclusive(input, read, written, extended, output)
                : exclusive(input, read, written, extended, output);
    }

    /** The sound and pictures in Gemini's or OpenAI's usage. */
    static MediaTokens media(JsonNode usage) {
        JsonNode sent =
                usage.path(usage.has("prompt_tokens_details") ? "prompt_tokens_details" : "input_tokens_details");
        JsonNode made = usage.path(
                usage.has("completion_tokens_details") ? "completion_tokens_details" : "output_tokens_details");
        if (sent.isEmpty()
                && made.isEmpty()
                && !usage.has("promptTokensDetails")
                && !usage.has("candidatesTokensDetails")) {
            return MediaTokens.NONE;
        }
        Map<Rates.Medium, Usage> parts = new EnumMap<>(Rates.Medium.class);
        for (Rates.Medium medium : Rates.Medium.values()) {
            String field = medium == Rates.Medium.AUDIO ? "audio_tokens" : "image_tokens";
            double prompt = sent.path(field).asDouble() + ofMedium(usage.path("promptTokensDetails"), medium);
            double read = Math.min(
                    prompt,
                    sent.path("cached_tokens_details").path(field).asDouble()
                            + ofMedium(usage.path("cacheTokensDetails"), medium));
            // OpenAI's Images API does not always say that its output is a picture.
            boolean drawn =
                    medium == Rates.Medium.IMAGE && made.isEmpty() && sent.has(field) && usage.has("output_tokens");
            double output = drawn
                    ? count(usage, "output_tokens")
                    : made.path(field).asDouble() + ofMedium(usage.path("candidatesTokensDetails"), medium);
            if (prompt + output > 0) {
                parts.put(medium, new Usage(prompt - read, read, 0, 0, output, 0));
            }
        }
        return parts.isEmpty() ? MediaTokens.NONE : new MediaTokens(parts);
    }

    private static double ofMedium(JsonNode byModality, Rates.Medium medium) {
        return byModality.isEmpty()
                ? 0
                : byModality
                        .valueStream()
                        .filter(count -> count.path("modality").asText().equalsIgnoreCase(medium.name()))
                        .mapToDouble(count -> count.path("tokenCount").asDouble())
                        .sum();
    }

    /** Whether the usage says which of its writes had the long lifetime. */
    static boolean splitsWrites(JsonNode usage) {
        return Stream.of("cache_creation", "cache_creation_token_details", "cache_write_tokens_details", "cacheDetails")
                .anyMatch(field -> usage.findPath(field).isContainerNode());
    }

    /** Some gateways leave writes, or all cached tokens, out of a total that should hold them; then it is too small. */
    private static Usage inclusive(double total, double read, double written, double extended, double output) {
        double plain = total >= read + written ? total - read - written : total >= read ? total - read : total;
        return exclusive(plain, read, written, extended, output);
    }

    private static Usage exclusive(double plain, double read, double written, double extended, double output) {
        return new Usage(plain, read, Math.max(0, written - extended), extended, output, 0);
    }

    /** The largest of several spellings of one count. */
    private static double count(JsonNode holder, String... fields) {
        double largest = 0;
        if (holder.isMissingNode()) {
            return 0;
        }
        for (String field : fields) {
            JsonNode value = holder.path(field);
            double count = value.isMissingNode() || value.isNull() ? 0 : value.asDouble(Double.NaN);
            if (!(count >= 0 && count <= MOST_TOKENS)) {
                throw new InputException("\"" + field + "\" is not a number of tokens");
            }
            largest = Math.max(largest, count);
        }
        return largest;
    }
}
