package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.pricing.RequestRules;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** OpenAI's Chat Completions API, which gateways and local servers speak too. */
final class OpenAiChat extends OpenAiDialect {
    OpenAiChat() {
        super("messages", "text");
    }

    /** Why this request needs the Responses API; empty when it does not. */
    static Optional<String> obstacle(Model model, Lifetime lifetime, List<ToolDefinition> tools) {
        RequestRules.Chat chat = model.chat();
        if (model.provider() != Provider.OPENAI) {
            return Optional.empty();
        }
        if (chat == RequestRules.Chat.NEVER) {
            return Optional.of(model.id() + " is served only by the Responses API");
        }
        if (chat != RequestRules.Chat.ALWAYS && !tools.isEmpty()) {
            return Optional.of(model.id() + " takes tools only in the Responses API");
        }
        if (tools.stream()
                .anyMatch(tool ->
                        tool.deferred() || (tool.builtIn() && !tool.source().has("custom")))) {
            return Optional.of("Built-in and deferred tools exist only in the Responses API");
        }
        return takesMarkers(model) && lifetime.extended()
                ? Optional.of("The " + lifetime.name() + " cache lifetime exists only in the Responses API")
                : Optional.empty();
    }

    /** The same, for a body that may have turned reasoning off. */
    static Optional<String> obstacle(JsonNode body, Model model, Lifetime lifetime) {
        boolean toolsAllowed = model.chat() == RequestRules.Chat.TOOLS_WITHOUT_REASONING
                && body.path("reasoning_effort").asText().equals("none");
        return obstacle(model, lifetime, toolsAllowed ? List.of() : ToolDefinition.listIn(body));
    }

    @Override
    public Api api() {
        return Api.OPENAI_CHAT;
    }

    @Override
    public boolean detects(JsonNode body) {
        return body.path("messages").isArray();
    }

    @Override
    public JsonNode tool(ToolDefinition tool) {
        if (tool.builtIn()) {
            return tool.source().deepCopy();
        }
        ObjectNode function = ToolRules.spelled(tool, "parameters", tool.schema());
        return Json.object()
                .put("type", "function")
                .set("function", tool.strict() == null ? function : function.put("strict", tool.strict()));
    }

    @Override
    public JsonPointer outputLimit(JsonNode body) {
        return JsonPointer.compile(body.has("max_tokens") ? "/max_tokens" : "/max_completion_tokens");
    }

    @Override
    public List<String> check(JsonNode body, Model model, Lifetime lifetime) {
        List<String> faults = super.check(body, model, lifetime);
        obstacle(body, model, lifetime)
                .ifPresent(reason -> faults.add(reason + ", and this is a Chat Completions request."));
        if (body.has("max_tokens")
                && model.provider() == Provider.OPENAI
                && model.requests().reasons()) {
            faults.add(model.id() + " refuses max_tokens; it takes max_completion_tokens.");
        }
        return faults;
    }

    @Override
    public String path(String base, String modelId) {
        return root(base) + "/chat/completions";
    }

    @Override
    public ModelAnswer answer(JsonNode reply) {
        JsonNode choice = reply.path("choices").path(0);
        JsonNode content = choice.at("/message/content");
        return ModelAnswer.of(
                content.isTextual() ? Stream.of(content) : ModelAnswer.ofType(content, "text"),
                choice.at("/message/tool_calls").valueStream().map(call -> call.path("function")),
                choice.path("finish_reason").asText().equals("length"));
    }
}
