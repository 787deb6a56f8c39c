package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes tools out of a request's prefix, and puts a search in their place. It remembers each list of tools, since calls repeat them. */
public final class DeferredTools {
    private static final int REMEMBERED = 16;

    private final Deferral deferral;
    private final Deferral.Directory directory;
    private final List<JsonNode> search;
    private final Map<String, Deferral.Group> groups = new HashMap<>();
    private final Map<List<Object>, Optional<Rewritten>> rewritten = new ConcurrentHashMap<>();

    /** @param blocks what stays in the prefix of {@code tools} */
    private record Rewritten(ArrayNode tools, List<Block> blocks) {}

    /** @param search the tools by which the model reaches the deferred ones */
    public DeferredTools(Deferral deferral, Deferral.Directory directory, List<JsonNode> search) {
        this.search = search;
        this.deferral = deferral;
        this.directory = directory;
        directory.groups().forEach(group -> group.tools().forEach(tool -> groups.put(tool, group)));
    }

    /** A request with none of the tools to defer comes back as it was. One that was read from a body gets a changed copy of it. */
    public Request apply(Request request, Model model) {
        List<Block> own = request.blocks().stream()
                .filter(block -> block.kind() == Block.Kind.TOOL)
                .toList();
        if (rewritten.size() > REMEMBERED) {
            rewritten.clear();
        }
        JsonNode given = request.source() == null
                ? MissingNode.getInstance()
                : request.source().path("tools");
        Rewritten tools = rewritten
                .computeIfAbsent(
                        List.of(request.api(), own.stream().map(Block::content).toList(), given),
                        key -> rewrite(own, given, request.api()))
                .orElse(null);
        if (tools == null) {
            return request;
        }
        ObjectNode body = request.source() instanceof ObjectNode source
                ? Json.object().<ObjectNode>setAll(source).set("tools", tools.tools)
                : null;
        List<Block> blocks = new ArrayList<>(tools.blocks);
        int last = blocks.size() - 1;
        own.stream()
                .filter(Block::marked)
                .findFirst()
                .ifPresent(marked -> blocks.set(last, blocks.get(last).withMarker(marked.marker())));
        blocks.addAll(request.blocks().subList(own.size(), request.blocks().size()));
        if (!directory.line().isEmpty()) {
            addLine(blocks, body);
        }
        return cachingTurns(new Request(request.api(), request.model(), blocks, request.settings(), body), model);
    }

    private Optional<Rewritten> rewrite(List<Block> own, JsonNode given, Api api) {
        Dialect dialect = Dialects.of(deferral == Deferral.NAMESPACES ? Api.OPENAI_RESPONSES : Api.ANTHROPIC_MESSAGES);
        if (!own.stream().allMatch(Block::whole)) {
            return Optional.empty();
        }
        List<ToolDefinition> tools = own.stream()
                .map(block -> ToolDefinition.of(Json.parse(block.place(), block.text())))
                .toList();
        Map<Boolean, List<ToolDefinition>> leaving = tools.stream()
                .collect(Collectors.partitioningBy(
                        tool -> !tool.builtIn() && !tool.deferred() && groups.containsKey(tool.name())));
        List<ToolDefinition> deferred = leaving.getOrDefault(true, List.of());
        if (deferred.isEmpty()) {
            return Optional.empty();
        }
        ArrayNode list = Json.MAPPER.createArrayNode();
        if (tools.stream().noneMatch(tool -> Deferral.isSearch(tool.label()))) {
            list.addAll(search);
        }
        leaving.getOrDefault(false, List.of()).forEach(tool -> list.add(spelled(tool, dialect)));
        Map<Deferral.Group, ArrayNode> namespaces = new HashMap<>();
        for (ToolDefinition tool : deferral.isProviders() ? deferred : List.<ToolDefinition>of()) {
            ArrayNode into = deferral == Deferral.REFERENCES
                    ? list
                    : namespaces.computeIfAbsent(
                            Objects.requireNonNull(groups.get(tool.name())),
                            group -> list.addObject()
                                    .put("type", "namespace")
                                    .put("name", group.name())
                                    .put("description", group.description())
                                    .putArray("tools"));
            into.add(spelled(tool, dialect).put("defer_loading", true));
        }
        if (api == Api.ANTHROPIC_MESSAGES) {
            // Those that it deferred already are in no block.
            given.valueStream()
                    .filter(tool -> tool.path("defer_loading").asBoolean())
                    .forEach(list::add);
        }
        return Optional.of(new Rewritten(
                list, dialect.parse(Json.object().set("tools", list)).blocks()));
    }

    /** One that is in the API's own spelling keeps every field as it is. */
    private static ObjectNode spelled(ToolDefinition tool, Dialect dialect) {
        boolean own = dialect.api() == Api.OPENAI_RESPONSES
                && tool.source().has("type")
                && tool.source().has("name");
        return own ? tool.source().deepCopy() : dialect.tool(tool).deepCopy();
    }

    /** At the end of the system prompt's cached part. */
    private void addLine(List<Block> blocks, @Nullable ObjectNode body) {
        List<Integer> system = IntStream.range(0, blocks.size())
                .filter(i -> blocks.get(i).part() == Block.Part.SYSTEM
                        && blocks.get(i).kind() == Block.Kind.TEXT)
                .boxed()
                .toList();
        if (system.isEmpty()) {
            int at = (int) blocks.stream()
                    .takeWhile(block -> block.part() == Block.Part.TOOLS)
                    .count();
            blocks.add(
                    at,
                    Block.system(directory.line(), false)
                            .at("system[0]", true)
                            .withMarker(blocks.get(at - 1).marker()));
            blocks.set(at - 1, blocks.get(at - 1).withMarker(null));
            if (body != null) {
                body.putArray("system").addObject().put("type", "text").put("text", directory.line());
            }
            return;
        }
        int at = system.stream().filter(i -> blocks.get(i).marked()).findFirst().orElse(system.get(system.size() - 1));
        Block block = blocks.get(at);
        blocks.set(
                at, block.whole() ? block.withText(block.text().stripTrailing() + "\n\n" + directory.line()) : block);
    }

    /** Found definitions stay in the conversation, so it must be cached as it grows, or each call would pay for them in full. */
    public static Request cachingTurns(Request request, Model model) {
        JsonNode body = request.source();
        RequestSettings settings = request.settings();
        List<Block> blocks = request.blocks();
        long markers = blocks.stream().filter(Block::marked).count();
        if (model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS && settings.markersOnly() && markers > 0) {
            return request.withSettings(settings.caching(null, false, settings.lifetime()));
        }
        boolean free = model.cache().placement() == CacheRules.Placement.MARKERS
                && markers > 0
                && markers < model.cache().maxBreakpoints()
                && settings.automaticMarker() == null
                && request.blocks(Block.Part.MESSAGES).stream().noneMatch(Block::marked);
        // Bedrock's and Vertex's bodies take no marker for the whole request.
        return free && (body == null || (request.api() == Api.ANTHROPIC_MESSAGES && !body.has("anthropic_version")))
                ? request.withSettings(
                        settings.caching(request.markerLifetime(), settings.markersOnly(), settings.lifetime()))
                : request;
    }
}
