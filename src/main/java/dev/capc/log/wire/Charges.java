package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.CacheReport;
import dev.capc.log.Charge;
import dev.capc.pricing.Surcharges;
import dev.capc.pricing.Usage;
import dev.capc.provider.usage.CallEnding;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.provider.usage.UsageFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a response is billed for, which is not always what its usage adds up to. */
final class Charges {
    private Charges() {}

    /** The model that a refused call fell back to, whose attempt the usage is; empty when there was no fallback. */
    static String fallbackModel(ReportedUsage reported) {
        String model = "";
        for (JsonNode iteration : reported.fields().path("iterations")) {
            model = iteration.path("type").asText().equals("fallback_message")
                    ? iteration.path("model").asText(model)
                    : model;
        }
        return model;
    }

    /**
     * Null when nothing is billed.
     *
     * @param requested the billing options that the request asked for
     */
    static @Nullable Charge of(JsonNode response, ReportedUsage reported, Set<String> requested) {
        String last = fallbackModel(reported);
        List<Charge.Step> steps = new ArrayList<>();
        List<Usage> rounds = new ArrayList<>();
        for (JsonNode iteration : reported.fields().path("iterations")) {
            Usage used = UsageFields.read(iteration);
            if (used == null) {
                continue;
            }
            String type = iteration.path("type").asText();
            String model = iteration.path("model").asText("");
            boolean aside = type.equals("compaction") || type.startsWith("advisor");
            boolean givenUp = !last.isEmpty() && !model.isEmpty() && !model.equals(last);
            if (!aside && !givenUp) {
                rounds.add(used);
            } else if (aside || used.output() > 0) {
                steps.add(new Charge.Step(model, used));
            }
        }
        Usage own = reported.usage();
        if (CallEnding.isDeclined(response, own)) {
            if (steps.isEmpty()) {
                return null;
            }
            own = Usage.NONE;
        } else if (rounds.size() > 1
                && rounds.stream().reduce(Usage.NONE, Usage::plus).equals(own)) {
            // Rounds on the server are priced one by one, and only the first is the request as it was sent.
            own = rounds.get(0);
            rounds.stream().skip(1).forEach(round -> steps.add(new Charge.Step("", round)));
        }
        return new Charge(
                own,
                steps,
                Surcharges.options(requested, response, reported.fields()),
                reported.media(),
                reported.stated(),
                null,
                cacheReport(response, reported.fields().path("iterations")));
    }

    private static CacheReport cacheReport(JsonNode response, JsonNode iterations) {
        JsonNode claude = response.path("diagnostics").path("cache_miss_reason");
        JsonNode openAi = response.path("prompt_cache_diagnostics");
        JsonNode edits = response.path("context_management").path("applied_edits");
        String effort = response.path("reasoning").path("effort").asText("");
        boolean compacted = iterations.size() > 1
                && iterations
                        .valueStream()
                        .anyMatch(step -> step.path("type").asText().equals("compaction"));
        if (claude.isEmpty() && openAi.isEmpty() && edits.isEmpty() && effort.isEmpty() && !compacted) {
            return CacheReport.NONE;
        }
        return new CacheReport(
                compacted
                        ? CacheReport.COMPACTED
                        : claude.path("type").asText(openAi.path("reason").asText("")),
                claude.path("cache_missed_input_tokens")
                        .asDouble(openAi.path("cache_missed_tokens").asDouble()),
                edits.valueStream()
                        .mapToInt(edit -> edit.path("cleared_tool_uses").asInt()
                                + edit.path("cleared_thinking_turns").asInt())
                        .sum(),
                effort);
    }
}
