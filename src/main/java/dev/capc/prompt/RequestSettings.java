package dev.capc.prompt;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a body sets, beside its blocks, that bears on caching or price.
 *
 * @param automaticMarker the lifetime named by a top-level cache marker, empty for the default one; null without one
 * @param markersOnly whether the provider was told to store entries at markers alone
 * @param lifetime the lifetime asked for the whole request; empty when it is left to the provider
 * @param cacheKey the name that the caller gave its cache; empty without one
 * @param systemSettings a change in these invalidates the cache from the system prompt on
 * @param messageSettings a change in these invalidates the cache from the messages on
 * @param billing options that multiply the price, as {@code name=value}
 * @param serverState whether the provider holds part of the prompt, so that the body does not show all of it
 */
public record RequestSettings(
        @Nullable String automaticMarker,
        boolean markersOnly,
        String lifetime,
        String cacheKey,
        boolean forcesTool,
        boolean thinks,
        Map<String, String> systemSettings,
        Map<String, String> messageSettings,
        Set<String> billing,
        boolean serverState) {
    public RequestSettings {
        systemSettings = Map.copyOf(systemSettings);
        messageSettings = Map.copyOf(messageSettings);
        billing = Set.copyOf(billing);
    }

    static RequestSettings of(JsonNode body, List<Block> blocks) {
        JsonNode choice = body.path("tool_choice");
        String choiceType =
                choice.isTextual() ? choice.asText() : choice.path("type").asText("auto");
        JsonNode thinking = body.path("thinking");
        boolean thinks = thinking.isObject() && !thinking.path("type").asText().equals("disabled");
        Map<String, String> system = new HashMap<>();
        put(system, "speed", body.path("speed").asText(""), "standard");
        boolean cites = blocks.stream()
                .anyMatch(block ->
                        block.kind() == Block.Kind.MEDIA && block.identity().endsWith(BlockReader.CITED));
        put(system, "citations", cites ? "on" : "", "");
        Map<String, String> messages = new HashMap<>();
        put(messages, "tool_choice", (choiceType + " " + choice.path("name").asText("")).strip(), "auto");
        put(
                messages,
                "disable_parallel_tool_use",
                choice.path("disable_parallel_tool_use").asText(""),
                "false");
        put(
                messages,
                "thinking",
                thinks
                        ? (thinking.path("type").asText() + " "
                                        + thinking.path("budget_tokens").asText(""))
                                .strip()
                        : "",
                "");
        put(
                messages,
                "output_config.effort",
                body.path("output_config").path("effort").asText(""),
                "");
        boolean images = blocks.stream().anyMatch(block -> block.identity().contains(BlockReader.IMAGE));
        put(messages, "images", images ? "present" : "", "");
        JsonNode options = body.path("prompt_cache_options");
        return new RequestSettings(
                BlockReader.marker(body),
                options.path("mode").asText().equals("explicit"),
                options.path("ttl").asText(body.path("prompt_cache_retention").asText("")),
                body.path("prompt_cache_key").asText(""),
                !choiceType.equals("auto") && !choiceType.equals("none"),
                thinks,
                system,
                messages,
                billingOf(body),
                body.hasNonNull("previous_response_id") || body.hasNonNull("conversation"));
    }

    /** The price options that a request, a response or its usage states. */
    public static Set<String> billingOf(JsonNode holder) {
        Set<String> options = new HashSet<>();
        for (String name : List.of("service_tier", "speed", "inference_geo")) {
            if (holder.path(name).isTextual()) {
                options.add(name + "=" + holder.path(name).asText());
            }
        }
        return options;
    }

    /** A setting left out and one given its default are the same to a cache. */
    private static void put(Map<String, String> settings, String name, String value, String byDefault) {
        if (!value.isEmpty() && !value.equals(byDefault)) {
            settings.put(name, value);
        }
    }
}
