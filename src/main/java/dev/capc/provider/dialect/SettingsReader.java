package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.RequestSettings;
import dev.capc.pricing.Surcharges;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the settings that bear on caching or price, as Anthropic and OpenAI spell them. */
final class SettingsReader {
    private SettingsReader() {}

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
                        block.kind() == Block.Kind.MEDIA && block.identity().endsWith(Block.CITED));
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
        put(
                messages,
                "reasoning.effort",
                body.path("reasoning")
                        .path("effort")
                        .asText(body.path("reasoning_effort").asText("")),
                "");
        put(
                messages,
                "text.verbosity",
                body.path("text")
                        .path("verbosity")
                        .asText(body.path("verbosity").asText("")),
                "medium");
        boolean images = blocks.stream().anyMatch(block -> block.identity().contains(Block.IMAGE));
        put(messages, "images", images ? "present" : "", "");
        JsonNode options = body.path("prompt_cache_options");
        return new RequestSettings(
                TypedContent.marker(body),
                options.path("mode").asText().equals("explicit"),
                options.path("ttl").asText(body.path("prompt_cache_retention").asText("")),
                body.path("prompt_cache_key").asText(""),
                !choiceType.equals("auto") && !choiceType.equals("none"),
                thinking.path("type").asText().equals("enabled"),
                system,
                messages,
                billingOf(body),
                body.hasNonNull("previous_response_id") || body.hasNonNull("conversation"));
    }

    private static Set<String> billingOf(JsonNode holder) {
        Set<String> options = new HashSet<>();
        for (String name : Surcharges.FIELDS) {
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
