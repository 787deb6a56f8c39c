package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.support.NumberFormats;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The options of a call that multiply its list prices, such as a batch, a fast lane or a region. Each is {@code name=value}, and they stack. */
public final class Surcharges {
    /** A request and its response spell these alike. */
    public static final List<String> FIELDS = List.of("service_tier", "speed", "inference_geo");

    /** No provider says this in a reply. We add it to one that came from the address of a single region. */
    public static final String ENDPOINT = "endpoint";

    private static final String TIER = "service_tier";
    private static final String REGIONAL = "bedrock=regional";
    private static final Set<String> STANDARD = Set.of(
            "", "auto", "default", "standard", "standard_only", "global", "not_available", "unspecified", "on_demand");

    /** The steepest rate that any model is known to have, for GPT-5.5's priority tier. */
    private static final double STEEPEST = 2.5;

    private Surcharges() {}

    /** The options that are not the standard ones. What a response says was used overrides what was asked for. */
    public static Set<String> options(Set<String> requested, JsonNode response, JsonNode usage) {
        Map<String, String> stated = stated(response, usage);
        // Nearly every call of a long log ends here.
        if (requested.isEmpty() && STANDARD.containsAll(stated.values())) {
            return Set.of();
        }
        Set<String> options = new HashSet<>(requested);
        stated.forEach((name, value) -> {
            options.removeIf(option -> option.startsWith(name + "="));
            options.add(name + "=" + value);
        });
        options.removeIf(option -> STANDARD.contains(option.substring(option.indexOf('=') + 1)));
        return options.isEmpty() ? Set.of() : options;
    }

    /** The same before there is a response. */
    public static Set<String> nonStandard(Set<String> requested) {
        return options(requested, MissingNode.getInstance(), MissingNode.getInstance());
    }

    /** Words that follow the option's name. */
    public static String describe(Model model, String option) {
        return rate(model, option)
                .map(rate -> "which is billed at " + NumberFormats.ratio(rate.factor()) + " times the list prices")
                .orElse("for which no rate of " + model.id() + " is known");
    }

    /** What a response says of each option, the standard values included. */
    public static Map<String, String> stated(JsonNode response, JsonNode usage) {
        Map<String, String> stated = new HashMap<>();
        // Vertex, Gemini and Bedrock have their own words for the tier.
        for (JsonNode tier : List.of(
                usage.path("trafficType"),
                usage.path("serviceTier"),
                response.path("serviceTier").path("type"))) {
            if (tier.isTextual()) {
                stated.put(
                        TIER,
                        tier.asText()
                                .toLowerCase(Locale.ROOT)
                                .replace("on_demand_", "")
                                .replace("traffic_type_", ""));
            }
        }
        if (response.path(ENDPOINT).asText().equals("regional")) {
            stated.put(ENDPOINT, "regional");
        }
        for (String name : FIELDS) {
            JsonNode used = usage.hasNonNull(name) ? usage.path(name) : response.path(name);
            if (used.isTextual() && !used.asText().isEmpty()) {
                stated.put(name, used.asText());
            }
        }
        return stated;
    }

    /** The option that a model's id implies, as a Bedrock profile for one region does. */
    public static Set<String> ofId(String id) {
        return ModelIds.isRegional(id) ? Set.of(REGIONAL) : Set.of();
    }

    /** Whether the model has a published rate for it. */
    public static boolean isKnown(Model model, String option) {
        return rate(model, option).isPresent();
    }

    /** The model at the prices that these options bring. One with no known rate changes nothing; see {@link #isKnown}. */
    public static Model apply(Model model, Set<String> options) {
        Model priced = model;
        for (String option : options) {
            Rates.Rate rate = rate(model, option).orElse(null);
            priced = rate == null
                    ? priced
                    : priced.withPrices(priced.prices().times(rate.factor(), rate.read()), model.provenance());
        }
        return priced;
    }

    /** The same, for a model that is passed on: applying these options to it again changes nothing. */
    public static Model applyOnce(Model model, Set<String> options) {
        Map<String, Rates.Rate> left = new HashMap<>(model.rates().options());
        options.forEach(option -> left.replace(rateName(option), new Rates.Rate(1, 1)));
        return apply(model, options)
                .edit(copy -> copy.rates =
                        new Rates(left, model.rates().media(), model.rates().peakHours()));
    }

    /** The most that these options can multiply a bill by, whether or not their rates are known. Never under 1. */
    public static double ceiling(Model model, Set<String> options) {
        return options.stream()
                .mapToDouble(option ->
                        Math.max(1, rate(model, option).map(Rates.Rate::factor).orElse(STEEPEST)))
                .reduce(1, (a, b) -> a * b);
    }

    /** The surcharges that an account's settings can add to a request that asks for none. */
    public static Set<String> accountDefaults(Model model) {
        return switch (model.provider()) {
            case ANTHROPIC -> Set.of("inference_geo=us");
            case OPENAI, GEMINI -> Set.of(TIER + "=priority");
            case OTHER -> Set.of();
        };
    }

    private static Optional<Rates.Rate> rate(Model model, String option) {
        return Optional.ofNullable(model.rates().options().get(rateName(option)));
    }

    /** OpenAI's "fast" is another name for its priority tier. */
    private static String rateName(String option) {
        return option.equals(TIER + "=fast") ? TIER + "=priority" : option;
    }
}
