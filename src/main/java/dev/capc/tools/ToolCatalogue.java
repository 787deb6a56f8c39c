package dev.capc.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tools that a prompt offers and that could be deferred. A provider's built-in tools are not among them. */
public final class ToolCatalogue {
    private static final Pattern SCHEMA =
            Pattern.compile("\"(inputSchema|input_schema|parameters|parametersJsonSchema)\"\\s*:\\s*\\{");
    private static final int GLANCE = 100_000;

    private final List<Tool> tools;
    private final List<ToolDefinition> builtIn;
    private final boolean renamed;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<List<Object>, double[]> tokens = new ConcurrentHashMap<>();

    /** @param rename whether a name that two servers share gets each one's name before it */
    private ToolCatalogue(List<Tool> all, boolean rename) {
        builtIn =
                all.stream().map(Tool::definition).filter(ToolCatalogue::stays).toList();
        List<Tool> given =
                all.stream().filter(tool -> !stays(tool.definition())).toList();
        Map<String, Set<String>> servers = given.stream()
                .collect(Collectors.groupingBy(Tool::name, Collectors.mapping(Tool::server, Collectors.toSet())));
        tools = given.stream()
                .map(tool -> rename
                                && !tool.server().isEmpty()
                                && servers.getOrDefault(tool.name(), Set.of()).size() > 1
                        ? tool.qualified()
                        : tool)
                .toList();
        renamed = !tools.equals(given);
        for (int i = 0; i < tools.size(); i++) {
            places.putIfAbsent(tools.get(i).name(), i);
        }
        for (int i = 0; i < tools.size(); i++) {
            // As agents name the tools of MCP servers.
            String qualified = Tool.identifier(tools.get(i).server())
                    + Tool.SEPARATOR
                    + tools.get(i).ownName();
            places.putIfAbsent(qualified, i);
            places.putIfAbsent("mcp__" + qualified, i);
        }
    }

    private static boolean stays(ToolDefinition tool) {
        return tool.builtIn() || Deferral.isSearch(tool.name());
    }

    /** Of a request, whose names its sender relies on. */
    public static ToolCatalogue of(List<ToolDefinition> tools) {
        return new ToolCatalogue(tools.stream().map(tool -> Tool.of(tool, "")).toList(), false);
    }

    /** Of a catalogue or a request body. Empty when it has no tools, or defers some already. */
    public static Optional<ToolCatalogue> in(SourceText source) {
        return parsed(source).flatMap(root -> {
            List<ToolDefinition> listed = ToolDefinition.listIn(root);
            boolean defers = ToolDefinition.everyIn(root).stream().anyMatch(ToolDefinition::deferred);
            return Optional.of(new ToolCatalogue(
                            listed.stream().map(tool -> Tool.of(tool, "")).toList(),
                            Dialects.detect(root).isEmpty()))
                    .filter(catalogue -> !defers && catalogue.size() > 0);
        });
    }

    /** Whether it is a list of tools and nothing else. */
    public static boolean isBare(SourceText source) {
        return parsed(source).filter(root -> Dialects.detect(root).isEmpty()).isPresent();
    }

    /** A quick guess from a text's beginning. */
    public static boolean mayBeIn(SourceText source) {
        return source.syntax() == Syntax.JSON
                && SCHEMA.matcher(source.text())
                        .region(0, Math.min(source.text().length(), GLANCE))
                        .find();
    }

    private static Optional<JsonNode> parsed(SourceText source) {
        return Optional.of(source)
                .filter(text -> text.syntax() == Syntax.JSON)
                .map(text -> JsonFields.parsed(text.text()))
                .filter(root -> ToolDefinition.listIn(root).stream().anyMatch(ToolDefinition::isTool));
    }

    /** Several catalogues as one. A tool that names no server is taken to be of one named like its file. */
    public static SourceText merge(List<SourceText> sources) {
        List<Tool> all = new ArrayList<>();
        for (SourceText source : sources) {
            if (!isBare(source)) {
                throw new InputException(source.name(), "is not a tool catalogue, and only catalogues open as one");
            }
            String file = source.name().replaceFirst("(?i)([._-]tools)?\\.\\w+$", "");
            ToolDefinition.listIn(Json.parse(source.name(), source.text()))
                    .forEach(tool -> all.add(Tool.of(tool, file)));
        }
        ToolCatalogue merged = new ToolCatalogue(all.stream().distinct().toList(), true);
        ObjectNode json = Json.object();
        merged.builtIn.forEach(tool -> json.withArrayProperty("tools").add(tool.source()));
        for (Tool tool : merged.tools) {
            ObjectNode source = tool.definition().source().deepCopy();
            source.set("_meta", Json.object().put("server", tool.server()));
            json.withArrayProperty("tools").add(source);
        }
        return new SourceText(
                sources.size() == 2
                        ? sources.get(0).name() + " and " + sources.get(1).name()
                        : sources.get(0).name() + " and " + NumberFormats.count(sources.size() - 1, "more catalogue"),
                json.toString(),
                Syntax.JSON);
    }

    public int size() {
        return tools.size();
    }

    public Tool get(int tool) {
        return tools.get(tool);
    }

    public List<Tool> tools() {
        return tools;
    }

    /** Every definition under the name that it is sent by, built-in tools first. */
    public List<ToolDefinition> definitions() {
        return Stream.concat(builtIn.stream(), tools.stream().map(Tool::definition))
                .toList();
    }

    /** Whether some are sent under other names than their file has. */
    public boolean renamed() {
        return renamed;
    }

    public OptionalInt find(String name) {
        Integer place = places.get(name);
        return place == null ? OptionalInt.empty() : OptionalInt.of(place);
    }

    /** Whether a name is that of a search, or of a tool that the provider defines. */
    boolean isBuiltIn(String name) {
        return Deferral.isSearch(name)
                || builtIn.stream().anyMatch(tool -> tool.label().equals(name));
    }

    /** Each name that several servers have a tool of, with those servers. */
    public Map<String, List<String>> sharedNames() {
        Map<String, List<String>> servers = new LinkedHashMap<>();
        tools.forEach(tool -> servers.computeIfAbsent(tool.ownName(), name -> new ArrayList<>())
                .add(tool.server()));
        servers.values().removeIf(named -> Set.copyOf(named).size() < 2);
        return servers;
    }

    /** Each tool's size, estimated as the model bills it. Callers must not change the array. */
    double[] tokens(Model model) {
        return tokens.computeIfAbsent(List.of(model.provider(), model.tokenizer()), key -> {
            Dialect dialect =
                    Dialects.of(model.provider() == Provider.ANTHROPIC ? Api.ANTHROPIC_MESSAGES : Api.OPENAI_CHAT);
            return tools.stream()
                    .mapToDouble(tool -> TokenEstimator.block(
                            Block.tool(ToolDefinition.definition(dialect.tool(tool.definition()))), model))
                    .toArray();
        });
    }
}
