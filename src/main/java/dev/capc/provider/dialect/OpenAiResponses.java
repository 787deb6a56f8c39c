package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.util.List;

/** OpenAI's Responses API. */
final class OpenAiResponses extends OpenAiDialect {
    OpenAiResponses() {
        super("input", "input_text");
    }

    @Override
    public Api api() {
        return Api.OPENAI_RESPONSES;
    }

    @Override
    public boolean detects(JsonNode body) {
        return body.path("input").isArray()
                || (body.path("input").isTextual() && (body.has("model") || body.has("instructions")));
    }

    @Override
    public JsonNode tool(ToolDefinition tool) {
        if (tool.builtIn()) {
            return tool.source().deepCopy();
        }
        ObjectNode json =
                Json.object().put("type", "function").setAll(ToolRules.spelled(tool, "parameters", tool.schema()));
        // Left out here, it could make optional parameters mandatory.
        json.put("strict", Boolean.TRUE.equals(tool.strict()));
        return tool.deferred() ? json.put("defer_loading", true) : json;
    }

    @Override
    public void prepare(ObjectNode body, Model model, Lifetime lifetime) {
        listInput(body);
        // Instructions take no breakpoint, and the newest models put them after the input, where they are never cached.
        if (takesMarkers(model) && !body.path("instructions").asText("").isBlank()) {
            body.withArrayProperty("input")
                    .insertObject(0)
                    .put("role", "developer")
                    .set("content", body.remove("instructions"));
        }
        super.prepare(typed(body), model, lifetime);
    }

    @Override
    public JsonPointer outputLimit(JsonNode body) {
        return JsonPointer.compile("/max_output_tokens");
    }

    @Override
    public String path(String base, String modelId) {
        return root(base) + "/responses";
    }

    @Override
    public ModelAnswer answer(JsonNode reply) {
        JsonNode output = reply.path("output");
        return ModelAnswer.of(
                ModelAnswer.ofType(output, "message")
                        .flatMap(message -> ModelAnswer.ofType(message.path("content"), "output_text")),
                ModelAnswer.ofType(output, "function_call"),
                reply.path("status").asText().equals("incomplete"));
    }

    @Override
    public ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns) {
        return typed(super.compose(writer, system, turns));
    }

    @Override
    public JsonPointer ask(ObjectNode body, String text) {
        listInput(body);
        JsonPointer at = super.ask(body, text);
        typed(body);
        return at;
    }

    @Override
    public boolean carryToolMarker(ObjectNode body, Model model, String instructions) {
        boolean added = super.carryToolMarker(body, model, instructions);
        typed(body);
        return added;
    }

    private static void listInput(ObjectNode body) {
        JsonNode input = body.path("input");
        if (input.isTextual()) {
            body.putArray("input").addObject().put("role", "user").set("content", input);
        }
    }

    /** The API can do without a message's type, but the Java SDK cannot read one that lacks it. */
    private static ObjectNode typed(ObjectNode body) {
        body.path("input")
                .valueStream()
                .filter(item -> item.has("role") && !item.has("type"))
                .forEach(item -> ((ObjectNode) item).put("type", "message"));
        return body;
    }
}
