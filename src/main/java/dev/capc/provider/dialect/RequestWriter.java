package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.provider.RequestBody;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes requests for one model in one format, with the breakpoint at the end of what is stable.
 *
 * @param model one that the format serves
 */
public record RequestWriter(RequestFormat format, Model model, Lifetime lifetime) {
    /** OpenAI takes a marker only on a message, so a request of tools alone gets a place for instructions. */
    public static final String INSTRUCTIONS_PLACEHOLDER = "{{instructions}}";

    /** For that place, in a request that must be fit to send as it is. */
    public static final String NEUTRAL_INSTRUCTIONS = "Use the tools where they help.";

    /** In the format of the model's own provider. */
    public static RequestWriter of(Model model, Lifetime lifetime) {
        return new RequestWriter(RequestFormat.of(model), model, lifetime);
    }

    static int outputLimit(Model model) {
        return RequestBody.ANSWER_TOKENS + model.requests().roomToReason();
    }

    /** A system prompt whose breakpoints the caller has chosen. */
    public RequestTemplate fromParts(List<RequestBody.Part> system) {
        boolean marked = system.stream().anyMatch(RequestBody.Part::breakpoint);
        Dialect dialect = format.dialect(model, lifetime, List.of());
        ObjectNode body = dialect.write(content(List.of(), system, List.of(), outputLimit(model)));
        return new RequestTemplate(dialect, model, used(marked), body, false, List.of());
    }

    /**
     * A request body in any dialect, a list of messages, or a catalogue of tools.
     *
     * @param marked false for text that changes with each call, where a marker would pay the write price every time
     * @throws InputException when it is for another API and holds what cannot be carried over; the message names no file
     */
    public RequestTemplate fromJson(JsonNode given, boolean marked) {
        JsonNode json = asBody(given);
        Dialect own = Dialects.detect(json)
                .map(found -> Conversion.fits(json, found, format) ? Dialects.of(Api.ANTHROPIC_MESSAGES) : found)
                .orElse(null);
        List<String> notes = new ArrayList<>();
        List<ToolDefinition> tools = ToolDefinition.listIn(json);
        Dialect dialect = own != null && keeps(own, json) ? own : format.dialect(model, lifetime, tools);
        ObjectNode body;
        if (own == null) {
            List<RequestBody.Part> system = OpenAiDialect.takesMarkers(model)
                    ? List.of(new RequestBody.Part(INSTRUCTIONS_PLACEHOLDER, false))
                    : List.of();
            if (!system.isEmpty()) {
                notes.add(
                        "Tools take no cache marker in this API, so a developer message follows them: put your instructions in place of "
                                + INSTRUCTIONS_PLACEHOLDER + ".");
            }
            body = dialect.write(
                    content(Conversion.tools(tools, dialect, notes), system, List.of(), outputLimit(model)));
        } else if (dialect.equals(own)) {
            body = json.deepCopy();
            dialect.prepare(body, model, lifetime);
            if (!own.parse(json).model().equals(model.requestId())) {
                dialect.name(body, format.modelId(model));
            }
        } else {
            body = new Conversion(own, dialect, notes).convert(json, this);
        }
        boolean slotted = StablePrefix.takeOutSlot(body, dialect);
        if (body.toString().contains(RequestBody.QUESTION_PLACEHOLDER)) {
            notes.add(
                    RequestBody.QUESTION_PLACEHOLDER
                            + " is filled in only where it ends the last message. Elsewhere it stays as it is, and whatever you put there is not cached, nor is what follows.");
        }
        if (marked) {
            StablePrefix.mark(body, dialect, model, lifetime);
            if (hasToolsButNoMarker(dialect.parse(body))
                    && dialect.carryToolMarker(body, model, NEUTRAL_INSTRUCTIONS)) {
                StablePrefix.mark(body, dialect, model, lifetime);
                notes.add("Tools take no cache marker in this API, so a developer message, \"" + NEUTRAL_INSTRUCTIONS
                        + "\", was added to carry it.");
            }
        } else {
            dialect.unmark(body);
        }
        boolean complete =
                !slotted && !dialect.parse(body).blocks(Block.Part.MESSAGES).isEmpty();
        return new RequestTemplate(dialect, model, used(marked), body, complete, notes);
    }

    private static boolean hasToolsButNoMarker(Request request) {
        return !request.blocks(Block.Part.TOOLS).isEmpty()
                && request.blocks().stream().allMatch(block -> block.marker() == null);
    }

    /** Whether {@link #fromJson} can make anything of it. */
    public static boolean reads(JsonNode json) {
        return Dialects.detect(asBody(json)).isPresent()
                || ToolDefinition.listIn(json).stream().anyMatch(tool -> !tool.builtIn());
    }

    /** A bare list of messages becomes the body that holds it. */
    private static JsonNode asBody(JsonNode json) {
        boolean gemini = json.path(0).has("parts");
        return gemini || json.path(0).has("role") ? Json.object().set(gemini ? "contents" : "messages", json) : json;
    }

    /** A body stays in its own API, unless the model needs the other one and nothing would be lost. */
    private boolean keeps(Dialect own, JsonNode body) {
        return own.format() == format
                && !(own.api() == Api.OPENAI_CHAT
                        && OpenAiChat.obstacle(body, model, lifetime).isPresent()
                        && Conversion.obstacle(own.parse(body)).isEmpty());
    }

    /** Nobody rents a cache for text that is not to be cached. */
    private Lifetime used(boolean marked) {
        return !marked && model.rents(lifetime) ? model.cache().lifetimes().get(0) : lifetime;
    }

    RequestBody content(
            List<ToolDefinition> tools, List<RequestBody.Part> system, List<RequestBody.Turn> turns, int maxOutput) {
        return new RequestBody(model, format.modelId(model), lifetime, tools, system, turns, maxOutput);
    }
}
