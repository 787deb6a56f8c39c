package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.Charge;
import dev.capc.pricing.Surcharges;
import dev.capc.pricing.Usage;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.provider.usage.UsageFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a response is billed for, which is not always what its usage adds up to. */
final class Charges {
    private Charges() {}

    /** @param requested the billing options that the request asked for */
    static Charge of(JsonNode response, ReportedUsage reported, Set<String> requested) {
        List<Charge.Step> steps = new ArrayList<>();
        List<Usage> rounds = new ArrayList<>();
        for (JsonNode iteration : reported.fields().path("iterations")) {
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
                && rounds.stream().reduce(Usage.NONE, Usage::plus).equals(reported.usage());
        if (apart) {
            rounds.stream().skip(1).forEach(round -> steps.add(new Charge.Step("", round)));
        }
        return new Charge(
                apart ? rounds.get(0) : reported.usage(),
                steps,
                Surcharges.options(requested, response, reported.fields()),
                reported.media(),
                reported.stated(),
                null);
    }
}
