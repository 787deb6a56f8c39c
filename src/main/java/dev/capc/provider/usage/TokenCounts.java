package dev.capc.provider.usage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Counts that a tool has renamed, on their way back to a provider's form.
 *
 * @param written all writes, of which {@code longWritten} had the long lifetime
 */
public record TokenCounts(double input, double read, double written, double longWritten, double output, Input kind) {
    static final String AMBIGUOUS = "input_is_ambiguous";

    /** What the input count holds. */
    public enum Input {
        WITH_CACHED,
        WITHOUT_CACHED,
        PROBABLY_WITH_CACHED,
        PROBABLY_WITHOUT_CACHED
    }

    /** The first of the fields that has a value, or 0. */
    public static double count(JsonNode holder, String... names) {
        JsonNode value = JsonFields.first(holder, names);
        double count = value.isMissingNode() ? 0 : value.asDouble(Double.NaN);
        if (!(count >= 0)) {
            throw new InputException("\""
                    + Stream.of(names).filter(holder::hasNonNull).findFirst().orElse(names[0])
                    + "\" is not a number of tokens");
        }
        return count;
    }

    /** The counts that Bedrock keeps beside a model's own reply. */
    public static TokenCounts ofBedrock(JsonNode input, JsonNode output) {
        return new TokenCounts(
                count(input, "inputTokenCount"),
                count(input, "cacheReadInputTokenCount"),
                count(input, "cacheWriteInputTokenCount"),
                0,
                count(output, "outputTokenCount"),
                Input.WITHOUT_CACHED);
    }

    /** Settles a doubtful kind where the record's own total shows that cached tokens were counted apart. */
    public TokenCounts checkedAgainst(double total) {
        boolean apart = read + written > 0 && total == input + read + written + output;
        return apart ? new TokenCounts(input, read, written, longWritten, output, Input.WITHOUT_CACHED) : this;
    }

    /** As Anthropic writes usage. An input count that is smaller than the cached tokens cannot hold them. */
    public ObjectNode fields() {
        double cached = read + written;
        boolean included = kind == Input.WITH_CACHED || kind == Input.PROBABLY_WITH_CACHED;
        double plain = !included
                ? input
                : input >= cached ? input - cached : kind == Input.WITH_CACHED && input >= read ? input - read : input;
        ObjectNode fields = Json.object()
                .put("input_tokens", plain)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", written)
                .put("output_tokens", output);
        if (longWritten > 0) {
            fields.putObject("cache_creation").put("ephemeral_1h_input_tokens", longWritten);
        }
        boolean doubted = kind == Input.PROBABLY_WITH_CACHED || kind == Input.PROBABLY_WITHOUT_CACHED;
        return fields.put(AMBIGUOUS, doubted && cached > 0 && input >= cached);
    }

    /** A response that holds these counts. */
    public ObjectNode response(String model) {
        return Json.object().put("model", model).set("usage", fields());
    }

    /** Whether the model's own API counts cached tokens apart from input, so that a tool may have passed that on. */
    public static boolean countedApartBy(String model) {
        String name = model.toLowerCase(Locale.ROOT);
        return name.isEmpty() || name.contains("claude") || name.contains("anthropic") || name.contains("amazon.");
    }
}
