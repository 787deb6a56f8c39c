package dev.capc.compress.structured;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A tool catalogue or a request body, as a document that the compressor can cut. Only descriptions and instructions are
 * shortened: every tool, parameter, type, enum and required list stays, and the result is JSON of the same shape.
 */
public final class StructuredPrompt {
    private final Document document;
    private final Map<Integer, String> owners;
    private final boolean request;
    private final Set<String> billing;
    private final Optional<Api> api;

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
        api = request ? Dialects.detect(root).map(Dialect::api) : Optional.empty();
        billing = request && root.isObject()
                ? Surcharges.nonStandard(Dialects.parse(root).settings().billing())
                : Set.of();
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
        // Exported chats and inboxes have "messages" too, but with no roles.
        boolean data = !root.path("messages").isEmpty() && root.path("messages").findValue("role") == null;
        boolean request = StructureSegmenter.isChat(root)
                || (!data && Dialects.detect(root).isPresent());
        return request || ToolDefinition.listIn(root).stream().anyMatch(ToolDefinition::isTool)
                ? Optional.of(new StructuredPrompt(source.name(), root, request))
                : Optional.empty();
    }

    /** What the model is shown, as JSON with one tool or message to a line. */
    public Document document() {
        return document;
    }

    /** The options that it sets which change the price, such as a service tier or a region. */
    public Set<String> billing() {
        return billing;
    }

    /** Empty for a catalogue, or a bare list of messages. */
    public Optional<Api> api() {
        return api;
    }

    /** The same JSON, with the text inside it tidied. */
    public String tidied() {
        return StructureSegmenter.write(TidyRequest.of(parse(document.text())))
                .document(document.source().name())
                .text();
    }

    /** A segment of prose as plain text, with the tool or parameter that it describes. */
    public String passage(int segment) {
        String text = document.wording(segment);
        String owner = owners.getOrDefault(segment, "");
        return owner.isEmpty() ? text : owner + ": " + text;
    }

    /**
     * Estimated, with the provider's hidden instructions for tools as a part of their own.
     *
     * @param json the document, whole or compressed
     */
    public List<PartSize> sizes(String json, Model model) {
        Request parsed = request(json, model);
        Map<String, PartSize> sizes = new LinkedHashMap<>();
        if (!parsed.blocks(Block.Part.TOOLS).isEmpty()) {
            sizes.put(
                    "",
                    new PartSize(
                            "The provider's tool instructions",
                            Block.Part.TOOLS,
                            TokenEstimator.toolOverhead(parsed.settings(), model)));
        }
        for (Block block : request ? parsed.blocks() : parsed.blocks(Block.Part.TOOLS)) {
            String name = block.kind() == Block.Kind.TOOL
                    ? ToolDefinition.definition(parse(block.text()))
                            .path("name")
                            .asText(block.place())
                    : block.part() == Block.Part.MESSAGES ? "Messages" : "System prompt";
            sizes.merge(
                    block.part() + name,
                    new PartSize(name, block.part(), TokenEstimator.block(block, model)),
                    (a, b) -> new PartSize(name, a.part, a.tokens + b.tokens));
        }
        return sizes.values().stream().filter(size -> size.tokens > 0).toList();
    }

    /** Whether it is a request body, and not a catalogue of tools alone. */
    public boolean isRequest() {
        return request;
    }

    /** @param text the document, whole or compressed */
    public Request request(String text, Model model) {
        JsonNode json = parse(text);
        if (request) {
            return Dialects.parse(
                    json.isArray()
                            ? Json.object().set(json.path(0).has("parts") ? "contents" : "messages", json)
                            : json);
        }
        RequestTemplate template =
                RequestWriter.of(model, model.cache().lifetimes().get(0)).fromJson(json, false);
        return template.dialect().parse(template.unasked());
    }

    private JsonNode parse(String json) {
        return Json.parse(document.source().name(), json);
    }
}
