package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes requests for one model in one format, with the breakpoint at the end of what is stable.
 *
 * @param model one that the format serves
 */
public record RequestWriter(RequestFormat format, Model model, Lifetime lifetime) {
    public static final String QUESTION_PLACEHOLDER = "{{question}}";
    public static final int ANSWER_TOKENS = 1024;
    /** OpenAI takes a marker only on a message, so a request of tools alone gets a place for instructions. */
    public static final String INSTRUCTIONS_PLACEHOLDER = "{{instructions}}";

    /** For that place, in a request that must be fit to send as it is. */
    public static final String NEUTRAL_INSTRUCTIONS = "Use the tools where they help.";

    /** In the format of the model's own provider. */
    public static RequestWriter of(Model model, Lifetime lifetime) {
        return new RequestWriter(RequestFormat.of(model), model, lifetime);
    }

    static int outputLimit(Model model) {
        return ANSWER_TOKENS + model.requests().roomToReason();
    }

    /** A system prompt whose breakpoints the caller has chosen. */
    public RequestTemplate fromParts(List<Block> system) {
        boolean marked = system.stream().anyMatch(Block::marked);
        Dialect dialect = format.dialect(model, lifetime, List.of());
        ObjectNode body = compose(dialect, List.of(), system, outputLimit(model));
        return new RequestTemplate(dialect, model, used(marked), body, false, List.of());
    }

    /**
     * A request body in any dialect, a list of messages, or a catalogue of tools.
     *
     * @param marked false for text that changes with each call, where a marker would pay the write price every time
     * @throws InputException when it is for another API and holds what cannot be carried over; the message names no file
     */
    public RequestTemplate fromJson(JsonNode given, boolean marked) {
        return fromJson(given, marked, false);
    }

    /** @param responses whether it must be for OpenAI's Responses API, even if Chat Completions would serve */
    public RequestTemplate fromJson(JsonNode given, boolean marked, boolean responses) {
        JsonNode json = asBody(given);
        Dialect own = Dialects.detect(json)
                .map(found -> Conversion.fits(json, found, format) ? Dialects.of(Api.ANTHROPIC_MESSAGES) : found)
                .orElse(null);
        List<String> notes = new ArrayList<>();
        List<ToolDefinition> tools = ToolDefinition.listIn(json);
        Dialect dialect = responses
                ? Dialects.of(Api.OPENAI_RESPONSES)
                : own != null && keeps(own, json) ? own : format.dialect(model, lifetime, tools);
        ObjectNode body;
        if (own == null) {
            List<Block> system = OpenAiDialect.takesMarkers(model)
                    ? List.of(Block.system(INSTRUCTIONS_PLACEHOLDER, false))
                    : List.of();
            if (!system.isEmpty() && !responses) {
                notes.add(
                        "Tools take no cache marker in this API, so a developer message follows them: put your instructions in place of "
                                + INSTRUCTIONS_PLACEHOLDER + ".");
            }
            body = compose(dialect, Conversion.tools(tools, dialect, notes), system, outputLimit(model));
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
        if (body.toString().contains(RequestWriter.QUESTION_PLACEHOLDER)) {
            notes.add(
                    RequestWriter.QUESTION_PLACEHOLDER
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

    ObjectNode compose(Dialect dialect, List<ToolDefinition> tools, List<Block> blocks, int maxOutput) {
        ObjectNode body = Json.object();
        dialect.name(body, format.modelId(model));
        Places.set(body, dialect.outputLimit(body), IntNode.valueOf(maxOutput));
        if (!tools.isEmpty()) {
            dialect.setTools(body, tools.stream().map(dialect::tool).toList());
        }
        // Neighbouring messages from one side become one, since some APIs want the sides to alternate.
        List<List<Block>> turns = new ArrayList<>();
        blocks.stream().filter(block -> block.part() == Block.Part.MESSAGES).forEach(block -> {
            if (turns.isEmpty() || turns.get(turns.size() - 1).get(0).fromModel() != block.fromModel()) {
                turns.add(new ArrayList<>());
            }
            turns.get(turns.size() - 1).add(block);
        });
        // Providers refuse a blank block.
        List<Block> system = blocks.stream()
                .filter(block ->
                        block.part() == Block.Part.SYSTEM && !block.text().isBlank())
                .toList();
        return body.setAll(dialect.compose(this, system, turns));
    }
}
