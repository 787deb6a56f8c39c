package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.provider.TokenEstimator;
import dev.capc.support.io.Json;
import java.util.List;

/** How an API keeps tools out of the prefix, and what stays there in their place. */
public enum Deferral {
    /** Anthropic keeps nothing of a deferred tool, so a line of the system prompt names the kinds that there are. */
    REFERENCES(Api.ANTHROPIC_MESSAGES),
    /** OpenAI keeps the name and description of each namespace. */
    NAMESPACES(Api.OPENAI_RESPONSES),
    /** For APIs that cannot defer: one tool finds the others and one calls them, so the list of tools never changes. */
    FIND_AND_CALL(Api.OPENAI_CHAT);

    public static final String FIND = "find_tools";
    public static final String CALL = "call_tool";

    /** About what recorded calls were billed for a provider's search tool, whose definition no request shows. */
    static final int SEARCH_TOOL_TOKENS = 200;

    private final Api spelling;

    /** Deferred tools that belong together. */
    public record Group(String name, String description, List<String> tools) {}

    /**
     * All that is said of the deferred tools in the prefix.
     *
     * @param line for the system prompt; empty where the groups' descriptions serve
     */
    public record Directory(List<Group> groups, String line) {
        public static final Directory EMPTY = new Directory(List.of(), "");
    }

    Deferral(Api spelling) {
        this.spelling = spelling;
    }

    /** In the API that suits the model best. */
    public static Deferral of(Model model) {
        return of(model, RequestFormat.of(model).newestApi());
    }

    public static Deferral of(Model model, Api api) {
        Deferral own = model.provider() == Provider.ANTHROPIC ? REFERENCES : NAMESPACES;
        return model.requests().defersTools() && own.spelling == api ? own : FIND_AND_CALL;
    }

    public boolean isProviders() {
        return this != FIND_AND_CALL;
    }

    /** Whether a tool is a search for other tools: a provider's, Claude Code's or the kit's. */
    public static boolean isSearch(String name) {
        return name.startsWith("tool_search") || name.equals("ToolSearch") || name.equals(FIND);
    }

    /** Whether the provider may search within the call. Its usage is then a sum of passes over the prompt. */
    public static boolean providerSearches(Request request) {
        return request.blocks(Block.Part.TOOLS).stream()
                .anyMatch(tool -> tool.text().contains("\"type\":\"tool_search")
                        && !tool.text().contains("\"execution\":\"client\""));
    }

    /** The tokens that stay in the prefix in place of the deferred tools. */
    public double tokens(Directory directory, Model model) {
        List<JsonNode> shown = switch (this) {
            case REFERENCES -> List.of();
            case NAMESPACES ->
                directory.groups.stream()
                        .<JsonNode>map(
                                group -> Json.object().put("name", group.name).put("description", group.description))
                        .toList();
            case FIND_AND_CALL -> ownSearch("");
        };
        return (isProviders() ? SEARCH_TOOL_TOKENS : 0)
                + model.tokenizer().count(directory.line)
                + shown.stream()
                        .mapToDouble(tool -> TokenEstimator.block(Block.tool(tool), model))
                        .sum();
    }

    /** The tools by which the model reaches the deferred ones: the provider's search, where there is one. */
    public List<JsonNode> search() {
        return switch (this) {
            case REFERENCES ->
                List.of(Json.object()
                        .put("type", "tool_search_tool_bm25_20251119")
                        .put("name", "tool_search_tool_bm25"));
            case NAMESPACES -> List.of(Json.object().put("type", "tool_search"));
            case FIND_AND_CALL -> ownSearch("");
        };
    }

    /**
     * The same, for a search that the sender answers.
     *
     * @param line ends its description
     */
    public List<JsonNode> ownSearch(String line) {
        ObjectNode find = tool(
                FIND,
                ("Searches for more tools and returns their definitions. Use it whenever no tool at hand fits the next step. "
                                + line)
                        .strip(),
                "query",
                "What the tool must do, in a few words.");
        return switch (this) {
            case REFERENCES -> List.of(Dialects.of(spelling).tool(ToolDefinition.of(find)));
            case NAMESPACES ->
                List.of(Json.object()
                        .put("type", "tool_search")
                        .put("execution", "client")
                        .<ObjectNode>setAll(find)
                        .<ObjectNode>without("name"));
            case FIND_AND_CALL ->
                List.of(
                        find,
                        tool(
                                CALL,
                                "Calls a tool that " + FIND + " has returned.",
                                "name",
                                "The tool's name.",
                                "arguments",
                                "Its arguments as a JSON object, written as a string."));
        };
    }

    /** @param parameters each one's name and then its description; all are strings, and required */
    private static ObjectNode tool(String name, String description, String... parameters) {
        ObjectNode tool = Json.object().put("name", name).put("description", description);
        ObjectNode schema = tool.putObject("parameters").put("type", "object");
        for (int i = 0; i < parameters.length; i += 2) {
            schema.withObjectProperty("properties")
                    .putObject(parameters[i])
                    .put("type", "string")
                    .put("description", parameters[i + 1]);
            schema.withArrayProperty("required").add(parameters[i]);
        }
        schema.put("additionalProperties", false);
        return tool;
    }
}
