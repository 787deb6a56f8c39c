package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.support.io.Json;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tools that providers define themselves, and those of them that have a counterpart elsewhere. */
final class BuiltInTools {
    /** Anthropic dates each version of a tool. */
    private static final Pattern ANTHROPIC = Pattern.compile("\\w+_\\d{8}|mcp_toolset");

    private static final Map<Pattern, Map<Api, String>> COUNTERPARTS = Map.of(
            Pattern.compile("web_search.*|google_?[sS]earch"),
            Map.of(
                    Api.ANTHROPIC_MESSAGES, "{\"type\":\"web_search_20250305\",\"name\":\"web_search\"}",
                    Api.OPENAI_RESPONSES, "{\"type\":\"web_search\"}",
                    Api.GEMINI, "{\"googleSearch\":{}}"),
            Pattern.compile("tool_search.*"),
            Map.of(
                    Api.ANTHROPIC_MESSAGES,
                            "{\"type\":\"tool_search_tool_bm25_20251119\",\"name\":\"tool_search_tool_bm25\"}",
                    Api.OPENAI_RESPONSES, "{\"type\":\"tool_search\"}"));

    private BuiltInTools() {}

    static boolean exists(ToolDefinition tool, Api api) {
        JsonNode source = tool.source();
        boolean anthropic = ANTHROPIC.matcher(tool.kind()).matches();
        return switch (api) {
            case ANTHROPIC_MESSAGES -> anthropic;
            case OPENAI_CHAT -> source.has("custom");
            case OPENAI_RESPONSES -> source.has("type") && !anthropic && !source.has("custom");
            case GEMINI -> !source.has("type") && !source.has("systemTool");
            case BEDROCK_CONVERSE -> source.has("systemTool");
        };
    }

    /** The API's own tool for the same job, with its default settings. */
    static Optional<ToolDefinition> counterpart(ToolDefinition tool, Api api) {
        return COUNTERPARTS.entrySet().stream()
                .filter(job -> job.getKey().matcher(tool.kind()).matches())
                .flatMap(job -> Stream.ofNullable(job.getValue().get(api)))
                .findFirst()
                .map(json -> ToolDefinition.of(Json.parse("A built-in tool", json)));
    }
}
