package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What OpenAI's two APIs have in common. */
abstract class OpenAiDialect implements Dialect {
    private static final String OPTIONS = "prompt_cache_options";
    private static final String RETENTION = "prompt_cache_retention";

    private final String messagesField;
    private final String textType;

    OpenAiDialect(String messagesField, String textType) {
        this.messagesField = messagesField;
        this.textType = textType;
    }

    static boolean takesMarkers(Model model) {
        return model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS;
    }

    @Override
    public RequestFormat format() {
        return RequestFormat.OPENAI;
    }

    @Override
    public Request parse(JsonNode body) {
        return TypedContent.parse(api(), body, messagesField);
    }

    @Override
    public ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns) {
        ObjectNode body = Json.object();
        ArrayNode messages = body.putArray(messagesField);
        askForCache(body, writer.model(), writer.lifetime());
        if (takesMarkers(writer.model()) && !system.isEmpty()) {
            ArrayNode blocks = messages.addObject().put("role", "developer").putArray("content");
            system.forEach(part -> blocks.add(part.marked() ? marked(textBlock(part.text())) : textBlock(part.text())));
        } else if (!system.isEmpty()) {
            messages.addObject()
                    .put("role", "system")
                    .put("content", system.stream().map(Block::text).collect(Collectors.joining()));
        }
        for (List<Block> turn : turns) {
            if (turn.get(0).fromModel()) {
                messages.addObject()
                        .put("role", "assistant")
                        .put("content", turn.stream().map(Block::text).collect(Collectors.joining("\n\n")));
            } else {
                ArrayNode blocks = messages.addObject().put("role", "user").putArray("content");
                turn.forEach(block -> blocks.add(textBlock(block.text())));
            }
        }
        return body;
    }

    @Override
    public void prepare(ObjectNode body, Model model, Lifetime lifetime) {
        Request given = parse(body);
        if (takesMarkers(model)
                && (given.settings().serverState() || given.blocks().stream().anyMatch(Block::fromModel))
                && !body.toString().contains(RequestWriter.QUESTION_PLACEHOLDER)) {
            // A conversation grows, and only this mode finds what its earlier calls wrote.
            body.withObjectProperty(OPTIONS).putIfAbsent("mode", TextNode.valueOf("implicit"));
        }
        askForCache(body, model, lifetime);
    }

    @Override
    public void askLifetime(ObjectNode body, Model model, Lifetime lifetime) {
        if (!takesMarkers(model) && model.provider() == Provider.OPENAI) {
            body.put(RETENTION, lifetime.extended() ? lifetime.name() : "in_memory");
        } else if (takesMarkers(model) && (!lifetime.extended() || api() == Api.OPENAI_RESPONSES)) {
            body.withObjectProperty(OPTIONS).put("ttl", lifetime.name());
        }
    }

    /** What the body already asks for stays. */
    private void askForCache(ObjectNode body, Model model, Lifetime lifetime) {
        if (takesMarkers(model)) {
            // Explicit mode, or the changing question would be written to the cache on every call.
            ObjectNode options = body.withObjectProperty(OPTIONS);
            options.putIfAbsent("mode", TextNode.valueOf("explicit"));
            if (lifetime.extended() && api() == Api.OPENAI_RESPONSES) {
                options.putIfAbsent("ttl", TextNode.valueOf(lifetime.name()));
            }
        } else if (lifetime.extended() && model.provider() == Provider.OPENAI) {
            body.putIfAbsent(RETENTION, TextNode.valueOf(lifetime.name()));
        }
    }

    @Override
    public boolean carryToolMarker(ObjectNode body, Model model, String instructions) {
        if (takesMarkers(model)) {
            body.withArrayProperty(messagesField)
                    .insertObject(0)
                    .put("role", "developer")
                    .put("content", instructions);
        }
        return takesMarkers(model);
    }

    /** Tools, calls and the model's own words take none. */
    @Override
    public boolean takesMarker(Block block) {
        return block.kind() == Block.Kind.TOOL_RESULT
                ? block.role().equals("tool")
                : (block.kind() == Block.Kind.TEXT || block.kind() == Block.Kind.MEDIA)
                        && block.place().contains(".content")
                        && !block.role().equals("assistant");
    }

    @Override
    public void mark(ObjectNode body, Block block, Model model, Lifetime lifetime) {
        ObjectNode whole = body.withObject(Places.asBlock(body, block, this));
        ObjectNode holder = block.kind() == Block.Kind.TOOL_RESULT ? lastPart(whole) : whole;
        if (holder == null) {
            return;
        }
        if (takesMarkers(model)) {
            marked(holder);
        } else {
            // Gateways pass Anthropic's marker on to Claude.
            holder.set("cache_control", AnthropicMessages.marker(lifetime));
        }
    }

    /** Null for the result of a built-in tool, which has no parts that could take a marker. */
    private @Nullable ObjectNode lastPart(ObjectNode result) {
        if (!result.has("role") && !result.path("type").asText().matches("(function|custom_tool)_call_output")) {
            return null;
        }
        String field = result.has("role") ? "content" : "output";
        JsonNode given = result.path(field);
        if (given.isTextual()) {
            result.putArray(field).add(textBlock(given.asText()));
        }
        return result.path(field).path(result.path(field).size() - 1) instanceof ObjectNode part ? part : null;
    }

    private static ObjectNode marked(ObjectNode block) {
        block.putObject("prompt_cache_breakpoint").put("mode", "explicit");
        return block;
    }

    @Override
    public void cacheLatestTurn(ObjectNode body) {
        if (body.path(OPTIONS) instanceof ObjectNode options
                && options.path("mode").asText().equals("explicit")) {
            options.put("mode", "implicit");
        }
    }

    @Override
    public void unmark(ObjectNode body) {
        TypedContent.unmark(body);
        if (body.path(OPTIONS) instanceof ObjectNode options) {
            options.put("mode", "explicit");
        }
    }

    @Override
    public ObjectNode textBlock(String text) {
        return Json.object().put("type", textType).put("text", text);
    }

    @Override
    public JsonPointer ask(ObjectNode body, String text) {
        return TypedContent.addUserMessage(body, messagesField, text);
    }

    @Override
    public void name(ObjectNode body, String modelId) {
        body.put("model", modelId);
    }

    @Override
    public List<String> check(JsonNode body, Model model, Lifetime lifetime) {
        List<String> faults = new ArrayList<>(ToolRules.check(ToolDefinition.listIn(body), api()));
        Stream.of("temperature", "top_p")
                .filter(name -> model.requests().refuses().contains("sampling") && body.hasNonNull(name))
                .forEach(name -> faults.add(model.id() + " refuses a set " + name + "."));
        String retention = body.path(RETENTION).asText("");
        // The shipped rules, since a model in an old workspace may list a lifetime that it never had.
        List<Lifetime> offered =
                Catalogue.builtIn().find(model.id()).orElse(model).cache().lifetimes();
        if (!retention.isEmpty()
                && offered.stream().noneMatch(one -> one.extended() != retention.equals("in_memory"))) {
            faults.add(model.id() + " is not listed as having the cache retention " + retention + ".");
        }
        if (model.rents(lifetime)) {
            faults.add(
                    "The rented cache that was priced can be created only in Gemini's own format; this request relies on the implicit one.");
        }
        return faults;
    }

    /** The base of either API, whichever of them the user's address names. */
    static String root(String base) {
        String root = base.replaceFirst("/(chat/completions|responses)$", "");
        return root.isEmpty() ? "/v1" : root;
    }
}
