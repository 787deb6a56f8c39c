package dev.capc.prompt.structured;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.prompt.Api;
import dev.capc.prompt.Request;
import dev.capc.prompt.RequestBody;
import dev.capc.prompt.RequestParser;
import dev.capc.text.InputException;
import java.util.Optional;

/** Puts a breakpoint after the fixed part of a request body that has none. */
final class RequestMarkers {
    private RequestMarkers() {}

    static ObjectNode placed(String source, ObjectNode body, Model model, Lifetime lifetime, boolean breakpoint) {
        Request parsed = RequestParser.parse(body);
        boolean anthropic = model.provider() == Provider.ANTHROPIC;
        if ((parsed.api() == Api.ANTHROPIC_MESSAGES) != anthropic) {
            throw new InputException(
                    source,
                    "is a request for another API than " + model.provider().label()
                            + "'s, and requests are not converted");
        }
        boolean marked =
                body.has("cache_control") || parsed.blocks().stream().anyMatch(block -> block.marker() != null);
        if (!breakpoint || marked) {
            return body;
        }
        if (anthropic) {
            lastBlock(body, "system", "text")
                    .or(() -> last(body.path("tools")))
                    .orElse(body)
                    .set("cache_control", RequestBody.cacheControl(lifetime));
        } else if (Catalogue.builtIn()
                        .find(parsed.model())
                        .orElse(model)
                        .cache()
                        .placement()
                == CacheRules.Placement.MESSAGE_ENDS) {
            body.path(body.has("input") ? "input" : "messages")
                    .valueStream()
                    .takeWhile(message -> message.path("role").asText().matches("system|developer"))
                    .reduce((first, last) -> last)
                    .flatMap(message ->
                            lastBlock((ObjectNode) message, "content", body.has("input") ? "input_text" : "text"))
                    .ifPresent(
                            block -> block.putObject("prompt_cache_breakpoint").put("mode", "explicit"));
        }
        return body;
    }

    /** Plain text is first turned into a block, since only blocks take markers. */
    private static Optional<ObjectNode> lastBlock(ObjectNode holder, String key, String textType) {
        JsonNode content = holder.path(key);
        return content.isTextual() && !content.asText().isBlank()
                ? Optional.of(
                        holder.putArray(key).addObject().put("type", textType).put("text", content.asText()))
                : last(content);
    }

    private static Optional<ObjectNode> last(JsonNode list) {
        return list.path(list.size() - 1) instanceof ObjectNode last ? Optional.of(last) : Optional.empty();
    }
}
