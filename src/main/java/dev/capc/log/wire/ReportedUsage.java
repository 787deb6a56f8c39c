package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.Charge;
import dev.capc.pricing.Surcharges;
import dev.capc.pricing.Usage;
import dev.capc.pricing.UsageFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The usage in a response, whether a provider, a gateway or an SDK wrote it.
 *
 * @param fields the usage object, in a provider's own form
 * @param ambiguous whether it cannot be known if the input count included cached tokens
 */
public record ReportedUsage(JsonNode response, JsonNode fields, Usage usage, boolean ambiguous) {
    /** OpenRouter keeps a Gemini cache for five minutes, and bills that rent as the write. */
    private static final double RENTED_HOURS = 5 / 60.0;

    /** Null when it states no input count, which is unknown and not zero. */
    public static @Nullable ReportedUsage of(JsonNode response, String model) {
        JsonNode given = JsonFields.first(response, "usageMetadata", "usage", "usage_metadata", "token_usage");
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
                response, fields, usage, fields.path(TokenCounts.AMBIGUOUS).asBoolean());
    }

    public boolean splitsWrites() {
        return UsageFields.splitsWrites(fields);
    }

    /** @param requested the billing options that the request asked for */
    public Charge charge(Set<String> requested) {
        List<Charge.Step> steps = new ArrayList<>();
        List<Usage> rounds = new ArrayList<>();
        for (JsonNode iteration : fields.path("iterations")) {
            Usage used = UsageFields.read(iteration);
            String type = iteration.path("type").asText();
            if (used != null && (type.equals("compaction") || type.startsWith("advisor"))) {
                steps.add(new Charge.Step(iteration.path("model").asText(""), used));
            } else if (used != null) {
                rounds.add(used);
            }
        }
        // Rounds on the server are priced one by one, and only the first is the request as it was sent.
        boolean apart = rounds.size() > 1
                && rounds.stream().reduce(Usage.NONE, Usage::plus).equals(usage);
        if (apart) {
            rounds.stream().skip(1).forEach(round -> steps.add(new Charge.Step("", round)));
        }
        return new Charge(
                apart ? rounds.get(0) : usage,
                steps,
                Surcharges.options(requested, response, fields),
                UsageFields.media(fields),
                stated(),
                null);
    }

    /** With the user's own key, OpenRouter's cost is only its fee, and the provider's is given beside it. */
    private @Nullable Double stated() {
        double dollars = fields.path("cost").asDouble()
                + (fields.path("is_byok").asBoolean()
                        ? fields.path("cost_details")
                                .path("upstream_inference_cost")
                                .asDouble()
                        : 0);
        return dollars > 0 && Double.isFinite(dollars) ? dollars : null;
    }
}
