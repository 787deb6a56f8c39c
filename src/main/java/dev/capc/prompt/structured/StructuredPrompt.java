package dev.capc.prompt.structured;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.prompt.Block;
import dev.capc.prompt.Request;
import dev.capc.prompt.RequestBody;
import dev.capc.prompt.RequestParser;
import dev.capc.prompt.TokenEstimator;
import dev.capc.text.InputException;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.io.Json;
import dev.capc.text.segment.Document;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A tool catalogue or a request body, as a document that the compressor can cut. Only descriptions and instructions are
 * shortened: every tool, parameter, type, enum and required list stays, and the result is JSON of the same shape.
 */
public final class StructuredPrompt {
    private final Document document;
    private final Map<Integer, String> owners;
    private final boolean request;

    /** The billed size of one tool, or of another part of a request. */
    public record PartSize(String name, Block.Part part, double tokens) {
        public static double total(List<PartSize> sizes) {
            return sizes.stream().mapToDouble(PartSize::tokens).sum();
        }

        public static double ofTools(List<PartSize> sizes) {
            return total(
                    sizes.stream().filter(size -> size.part == Block.Part.TOOLS).toList());
        }
    }

    private StructuredPrompt(String name, JsonNode root, boolean request) {
        SegmentedJson json = StructureSegmenter.write(root);
        document = json.document(name);
        owners = json.owners();
        this.request = request;
    }

    /** Empty when the source is anything else. */
    public static Optional<StructuredPrompt> of(SourceText source) {
        if (source.syntax() != Syntax.JSON) {
            return Optional.empty();
        }
        JsonNode root;
        try {
            root = Json.parse(source.name(), source.text());
        } catch (InputException notOneValue) {
            return Optional.empty();
        }
        boolean request = RequestParser.isRequest(root);
        return request || toolList(root).valueStream().anyMatch(Tool::isTool)
                ? Optional.of(new StructuredPrompt(source.name(), root, request))
                : Optional.empty();
    }

    private static JsonNode toolList(JsonNode root) {
        return root.isArray() ? root : root.has("result") ? root.path("result").path("tools") : root.path("tools");
    }

    /** What the model is shown, as JSON with one tool or message to a line. */
    public Document document() {
        return document;
    }

    /** A segment of prose as plain text, with the tool or parameter that it describes. */
    public String passage(int segment) {
        String text = Json.parse(document.source().name(), "\"" + document.body(segment) + "\"")
                .asText();
        String owner = owners.getOrDefault(segment, "");
        return owner.isEmpty() ? text : owner + ": " + text;
    }

    /** @param json the document, whole or compressed; so too below */
    public List<Tool> tools(String json) {
        return toolList(parse(json))
                .valueStream()
                .filter(Tool::isTool)
                .map(Tool::of)
                .toList();
    }

    /** Estimated, with the provider's hidden instructions for tools as a part of their own. */
    public List<PartSize> sizes(String json, Model model) {
        Request parsed = RequestParser.parse(
                request
                        ? parse(json)
                        : withTools(Json.object(), tools(json), model.provider())
                                .set("messages", Json.MAPPER.createArrayNode()));
        Map<String, PartSize> sizes = new LinkedHashMap<>();
        if (!parsed.blocks(Block.Part.TOOLS).isEmpty()) {
            sizes.put(
                    "",
                    new PartSize(
                            "The provider's tool instructions",
                            Block.Part.TOOLS,
                            TokenEstimator.toolOverhead(parsed.settings(), model)));
        }
        for (Block block : parsed.blocks()) {
            String name = block.kind() == Block.Kind.TOOL
                    ? Tool.definition(parse(block.text())).path("name").asText(block.place())
                    : block.part() == Block.Part.MESSAGES ? "Messages" : "System prompt";
            sizes.merge(
                    block.part() + name,
                    new PartSize(name, block.part(), TokenEstimator.block(block, model)),
                    (a, b) -> new PartSize(name, a.part, a.tokens + b.tokens));
        }
        return sizes.values().stream().filter(size -> size.tokens > 0).toList();
    }

    /**
     * A request that is ready to send. A request body keeps its own model and messages, and its markers if it has any.
     *
     * @param afterBreakpoint the user's message
     * @param asked whether that is a real question, which a request body then gets as one more message
     */
    public ObjectNode request(
            String json, Model model, Lifetime lifetime, boolean breakpoint, String afterBreakpoint, boolean asked) {
        if (request) {
            ObjectNode body = RequestMarkers.placed(
                    document.source().name(), (ObjectNode) parse(json), model, lifetime, breakpoint);
            if (asked && body.path(body.has("input") ? "input" : "messages") instanceof ArrayNode messages) {
                messages.addObject().put("role", "user").put("content", afterBreakpoint);
            }
            return body;
        }
        // OpenAI takes a marker only on a message, so its request gets a place for instructions.
        boolean onMessage = model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS;
        ObjectNode body = withTools(
                RequestBody.of(
                        model,
                        lifetime,
                        onMessage ? List.of(new RequestBody.Part("{{instructions}}", breakpoint)) : List.of(),
                        afterBreakpoint),
                tools(json),
                model.provider());
        return onMessage ? body : RequestMarkers.placed(document.source().name(), body, model, lifetime, breakpoint);
    }

    private static ObjectNode withTools(ObjectNode body, List<Tool> tools, Provider provider) {
        ArrayNode list = body.putArray("tools");
        tools.forEach(tool -> list.add(tool.toJson(provider, body.has("input"))));
        return body;
    }

    private JsonNode parse(String json) {
        return Json.parse(document.source().name(), json);
    }
}
