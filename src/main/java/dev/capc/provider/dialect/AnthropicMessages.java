package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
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

/** Anthropic's Messages API, which Vertex and Bedrock's InvokeModel take too. */
final class AnthropicMessages implements Dialect {
    private static final List<String> CHAT_FIELDS = List.of(
            "max_completion_tokens", "response_format", "stream_options", "prompt_cache_key", "prompt_cache_options");

    @Override
    public Api api() {
        return Api.ANTHROPIC_MESSAGES;
    }

    @Override
    public RequestFormat format() {
        return RequestFormat.ANTHROPIC;
    }

    @Override
    public boolean detects(JsonNode body) {
        if (!body.path("messages").isArray()) {
            return false;
        }
        JsonNode tool = body.path("tools").path(0);
        return body.has("system")
                || body.has("anthropic_version")
                || tool.has("input_schema")
                || (body.path("model").asText("").contains("claude")
                        && CHAT_FIELDS.stream().noneMatch(body::has)
                        && !tool.has("function")
                        && !TypedContent.isSystemRole(
                                body.at("/messages/0/role").asText()));
    }

    @Override
    public Request parse(JsonNode body) {
        return TypedContent.parse(api(), body, "messages");
    }

    @Override
    public ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns) {
        ObjectNode body = Json.object();
        for (Block part : system) {
            ObjectNode block = textBlock(part.text());
            body.withArrayProperty("system")
                    .add(part.marked() ? block.set("cache_control", marker(writer.lifetime())) : block);
        }
        return Places.withTurns(body, "messages", "assistant", "content", turns, this);
    }

    @Override
    public JsonNode tool(ToolDefinition tool) {
        if (tool.builtIn() || tool.source().has("input_schema")) {
            ObjectNode own = tool.source().deepCopy();
            return tool.builtIn() ? own : own.set("input_schema", tool.schema());
        }
        ObjectNode json = ToolRules.spelled(tool, "input_schema", tool.schema());
        if (tool.strict() != null) {
            json.put("strict", tool.strict());
        }
        return tool.deferred() ? json.put("defer_loading", true) : json;
    }

    static ObjectNode marker(Lifetime lifetime) {
        ObjectNode marker = Json.object().put("type", "ephemeral");
        return lifetime.extended() ? marker.put("ttl", lifetime.name()) : marker;
    }

    @Override
    public void prepare(ObjectNode body, Model model, Lifetime lifetime) {
        if (!body.has("max_tokens")) {
            body.put("max_tokens", RequestWriter.outputLimit(model));
        }
        // A marker on a deferred tool is refused, and so is one on a message that is cleared later.
        body.path("messages").valueStream().filter(TypedContent::isPassing).forEach(TypedContent::unmark);
        body.path("tools")
                .valueStream()
                .filter(tool -> tool.path("defer_loading").asBoolean())
                .forEach(TypedContent::unmark);
    }

    @Override
    public boolean takesMarker(Block block) {
        return switch (block.kind()) {
            case THINKING, OUTPUT_FORMAT -> false;
            case TEXT -> !block.text().isBlank() && !block.identity().equals(TypedContent.PASSING);
            default -> true;
        };
    }

    @Override
    public void mark(ObjectNode body, Block block, Model model, Lifetime lifetime) {
        body.withObject(Places.asBlock(body, block, this)).set("cache_control", marker(lifetime));
    }

    @Override
    public void unmark(ObjectNode body) {
        TypedContent.unmark(body);
    }

    @Override
    public ObjectNode textBlock(String text) {
        return Json.object().put("type", "text").put("text", text);
    }

    @Override
    public JsonPointer ask(ObjectNode body, String text) {
        return TypedContent.addUserMessage(body, "messages", text);
    }

    @Override
    public void name(ObjectNode body, String modelId) {
        // Vertex and Bedrock name the model in the address, and refuse it in the body.
        if (!body.has("anthropic_version")) {
            body.put("model", modelId);
        }
    }

    @Override
    public JsonPointer outputLimit(JsonNode body) {
        return JsonPointer.compile("/max_tokens");
    }

    @Override
    public List<String> check(JsonNode body, Model model, Lifetime lifetime) {
        List<String> faults = new ArrayList<>(ToolRules.check(ToolDefinition.listIn(body), api()));
        faults.addAll(ClaudeRules.check(parse(body), body, model));
        if (body.has("temperature")
                && !body.has("anthropic_version")
                && faults.stream().noneMatch(fault -> fault.endsWith("a set temperature."))) {
            faults.add(
                    "Every Claude model refuses temperature under API version 2026-10-21, which the current SDKs send; leave it out, or send version 2023-06-01.");
        }
        return faults;
    }

    @Override
    public String path(String base, String modelId) {
        return base.replaceFirst("/v1(/messages)?$", "") + "/v1/messages";
    }

    @Override
    public ModelAnswer answer(JsonNode reply) {
        JsonNode content = reply.path("content");
        return ModelAnswer.of(
                ModelAnswer.ofType(content, "text"),
                ModelAnswer.ofType(content, "tool_use"),
                reply.path("stop_reason").asText().matches("max_tokens|model_context_window_exceeded"));
    }
}
