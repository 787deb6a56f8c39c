package dev.capc.live.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Bill;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.pricing.Usage;
import dev.capc.prompt.RequestBody;
import dev.capc.text.InputException;
import dev.capc.text.io.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A request body with what it takes to price and simulate it. It sets no temperature, prefill, thinking or forced tool:
 * newer models reject each of them. Immutable.
 */
public final class LiveRequest {
    /** Roles, delimiters and a chat template, generously. */
    private static final int FRAMING_TOKENS = 64;

    private static final int MOST_TOOL_OVERHEAD = 1000;

    private final Model model;
    private final Lifetime lifetime;
    private final ObjectNode body;

    /** A stretch of the prompt, in the order in which a cache reads it. */
    public record Piece(String text, boolean breakpoint) {}

    private LiveRequest(Model model, Lifetime lifetime, ObjectNode body) {
        this.model = model;
        this.lifetime = lifetime;
        this.body = body;
    }

    public static LiveRequest of(
            Model model, Lifetime lifetime, List<RequestBody.Part> system, String user, int maxOutput) {
        return of(model, lifetime, RequestBody.of(model, lifetime, system, user), maxOutput);
    }

    /** From a body as the workbench exports it, so that what is measured is what the user will send. */
    public static LiveRequest exported(Model model, Lifetime lifetime, String json, int maxOutput) {
        return of(model, lifetime, (ObjectNode) Json.parse("The request", json), maxOutput);
    }

    private static LiveRequest of(Model model, Lifetime lifetime, ObjectNode body, int maxOutput) {
        if (!body.has("messages") || model.rents(lifetime)) {
            throw new InputException("The " + lifetime.name() + " cache lifetime of " + model.id()
                    + " cannot be asked for in a chat request; measure with the short one");
        }
        body.put(limitField(model), maxOutput);
        return new LiveRequest(model, lifetime, body);
    }

    private static String limitField(Model model) {
        return model.provider() == Provider.ANTHROPIC ? "max_tokens" : "max_completion_tokens";
    }

    /** With a line before all that a cache sees, so that it shares nothing with requests that have another. */
    public LiveRequest startingWith(String line) {
        ObjectNode copy = body.deepCopy();
        JsonNode tool = copy.path("tools").path(0);
        JsonNode message = copy.path("messages").path(0);
        if (tool.isObject()) {
            prepend(tool.has("function") ? tool.path("function") : tool, "description", line);
        } else if (copy.has("system")) {
            prepend(copy, "system", line);
        } else {
            prepend(message, "content", line);
        }
        return new LiveRequest(model, lifetime, copy);
    }

    private static void prepend(JsonNode holder, String field, String line) {
        if (holder.path(field).isArray()) {
            prepend(holder.path(field).path(0), "text", line);
        } else if (holder instanceof ObjectNode object) {
            object.put(field, line + object.path(field).asText());
        }
    }

    public Model model() {
        return model;
    }

    public Lifetime lifetime() {
        return lifetime;
    }

    /** @param servedAs the model's name at the endpoint; empty for its own */
    public ObjectNode body(String servedAs) {
        return body.deepCopy().put("model", servedAs.isEmpty() ? model.id() : servedAs);
    }

    ObjectNode countingBody(String servedAs) {
        return body(servedAs).without(limitField(model));
    }

    public List<String> toolNames() {
        return body.path("tools")
                .valueStream()
                .map(tool -> (tool.has("function") ? tool.path("function") : tool)
                        .path("name")
                        .asText())
                .toList();
    }

    public List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        body.path("tools").forEach(tool -> pieces.add(new Piece(tool.toString(), tool.has("cache_control"))));
        addContent(pieces, body.path("system"));
        body.path("messages").forEach(message -> addContent(pieces, message.path("content")));
        return pieces;
    }

    private static void addContent(List<Piece> pieces, JsonNode content) {
        if (content.isTextual()) {
            pieces.add(new Piece(content.asText(), false));
        }
        content.forEach(block -> pieces.add(new Piece(
                block.has("text") ? block.path("text").asText() : block.toString(),
                block.has("cache_control") || block.has("prompt_cache_breakpoint"))));
    }

    /** What a cap must allow for. No tokenizer makes more than one token of a byte, so this needs no estimate. */
    public double ceilingDollars() {
        long bytes = pieces().stream()
                .mapToLong(piece -> piece.text.getBytes(StandardCharsets.UTF_8).length)
                .sum();
        return dearest(
                model,
                lifetime,
                (double) bytes + (body.has("tools") ? MOST_TOOL_OVERHEAD : 0),
                body.path(limitField(model)).asInt());
    }

    /** The cost of a call of this estimated size that reads nothing from the cache and uses all its output. */
    public static double worstDollars(Model model, Lifetime lifetime, double tokens, int maxOutput) {
        return dearest(model, lifetime, tokens * (1 + model.tokenizer().margin()), maxOutput);
    }

    private static double dearest(Model model, Lifetime lifetime, double tokens, int output) {
        double prompt = tokens + FRAMING_TOKENS;
        Usage written =
                lifetime.extended() ? new Usage(0, 0, 0, prompt, output, 0) : new Usage(0, 0, prompt, 0, output, 0);
        return Math.max(Bill.dollars(model, written), Bill.dollars(model, Usage.plain(prompt, output)));
    }
}
