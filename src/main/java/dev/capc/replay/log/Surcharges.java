package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Provider;
import dev.capc.prompt.RequestSettings;
import dev.capc.text.io.Json;
import dev.capc.text.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The options of a call that multiply its list price, such as a batch or a fast lane. They stack. */
public final class Surcharges {
    private static final JsonNode TABLE = Json.parse(
            "surcharges.json",
            new String(UserFiles.resource(Surcharges.class, "surcharges.json"), StandardCharsets.UTF_8));
    private static final Set<String> STANDARD =
            TABLE.path("standard").valueStream().map(JsonNode::asText).collect(Collectors.toSet());

    private Surcharges() {}

    /** The options that are not the standard ones. What a response says was used overrides what was asked for. */
    public static Set<String> options(Set<String> requested, JsonNode response, JsonNode usage) {
        Set<String> options = new HashSet<>(requested);
        for (String name : RequestSettings.BILLING_FIELDS) {
            JsonNode used = usage.hasNonNull(name) ? usage.path(name) : response.path(name);
            if (used.isTextual() && !used.asText().isEmpty()) {
                options.removeIf(option -> option.startsWith(name));
                options.add(name + "=" + used.asText());
            }
        }
        options.removeIf(STANDARD::contains);
        return options.isEmpty() ? Set.of() : options;
    }

    public static boolean isKnown(Provider provider, String option) {
        return TABLE.path(provider.name()).has(option);
    }

    public static double factor(Provider provider, Set<String> options) {
        double factor = 1;
        for (String option : options) {
            factor *= TABLE.path(provider.name()).path(option).asDouble(1);
        }
        return factor;
    }
}
