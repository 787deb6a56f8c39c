package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.ModelIds;
import dev.capc.support.io.Json;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Bedrock's Converse API, with the model in {@code modelId} as the SDKs and the AWS command line take it. */
final class BedrockConverse implements Dialect {
    private static final String MARKER = "cachePoint";
    private static final List<String> OWN_FIELDS =
            List.of("modelId", "toolConfig", "inferenceConfig", "additionalModelRequestFields");
    private static final List<String> MEDIA = List.of("image", "document", "video", "audio");

    @Override
    public Api api() {
        return Api.BEDROCK_CONVERSE;
    }

    @Override
    public RequestFormat format() {
        return RequestFormat.BEDROCK;
    }

    /** Its blocks have no type: the one key says what each is. */
    @Override
    public boolean detects(JsonNode body) {
        JsonNode block = body.path("messages").path(0).path("content").path(0);
        return body.path("messages").isArray()
                && (OWN_FIELDS.stream().anyMatch(body::has)
                        || (block.isObject() && !block.has("type") && !body.has("model")));
    }

    @Override
    public Request parse(JsonNode body) {
        BlockList blocks = new BlockList();
        JsonNode tools = body.at("/toolConfig/tools");
        for (int i = 0; tools.isArray() && i < tools.size(); i++) {
            JsonNode tool = tools.get(i);
            if (tool.has(MARKER)) {
                blocks.markLast(tool.path(MARKER).path("ttl").asText(""));
            } else {
                // Claude is shown it as the Messages API spells it.
                ToolDefinition read = ToolDefinition.of(tool);
                JsonNode shown = read.builtIn() ? tool : ToolRules.spelled(read, "input_schema", read.schema());
                blocks.add(Block.Kind.TOOL, "toolConfig.tools[" + i + "]", shown.toString(), "", null);
            }
        }
        JsonNode schema = body.at("/outputConfig/textFormat/structure/jsonSchema/schema");
        if (schema.isTextual()) {
            blocks.add(Block.Kind.OUTPUT_FORMAT, "outputConfig.textFormat", schema.asText(), "", null);
        }
        message(blocks, Block.Part.SYSTEM, "", "system", body.path("system"));
        JsonNode messages = body.path("messages");
        for (int i = 0; i < messages.size(); i++) {
            JsonNode message = messages.path(i);
            message(
                    blocks,
                    Block.Part.MESSAGES,
                    message.path("role").asText("user"),
                    "messages[" + i + "].content",
                    message.path("content"));
        }
        return new Request(
                api(),
                body.path("modelId").asText(""),
                blocks.blocks(),
                SettingsReader.of(settings(body), blocks.blocks()),
                body);
    }

    private static void message(BlockList blocks, Block.Part part, String role, String place, JsonNode content) {
        blocks.beginMessage(part, role);
        if (content.isTextual()) {
            blocks.add(Block.Kind.TEXT, place, content.asText(), "", null);
        }
        for (int i = 0; content.isArray() && i < content.size(); i++) {
            block(blocks, place + "[" + i + "]", content.get(i));
        }
        blocks.endMessage(null);
    }

    private static void block(BlockList blocks, String place, JsonNode item) {
        if (item.has(MARKER)) {
            blocks.markLast(item.path(MARKER).path("ttl").asText(""));
        } else if (item.has("toolUse")) {
            JsonNode use = item.path("toolUse");
            blocks.add(
                    Block.Kind.TOOL_CALL,
                    place,
                    BlockList.callText(use.path("name").asText(), use.path("input")),
                    use.path("toolUseId").asText(""),
                    null);
        } else if (item.has("toolResult")) {
            JsonNode result = item.path("toolResult");
            StringBuilder text = new StringBuilder();
            StringBuilder identity = new StringBuilder(result.path("toolUseId").asText(""))
                    .append(result.path("status").asText().equals("error") ? " failed" : "");
            for (JsonNode piece : result.path("content")) {
                if (MEDIA.stream().anyMatch(piece::has)) {
                    identity.append(BlockList.digest(piece, piece.has("image")));
                } else {
                    text.append(
                            piece.has("json")
                                    ? piece.path("json").toString()
                                    : piece.path("text").asText(piece.toString()));
                }
            }
            blocks.add(Block.Kind.TOOL_RESULT, place, text.toString(), identity.toString(), null);
        } else if (item.has("reasoningContent")) {
            blocks.add(
                    Block.Kind.THINKING,
                    place,
                    item.at("/reasoningContent/reasoningText/text").asText(""),
                    BlockList.digest(item, false),
                    null);
        } else if (MEDIA.stream().anyMatch(item::has)) {
            String cited = item.at("/document/citations/enabled").asBoolean() ? Block.CITED : "";
            blocks.add(
                    Block.Kind.MEDIA,
                    place,
                    item.at("/document/source/text").asText(""),
                    BlockList.digest(item, item.has("image")) + cited,
                    null);
        } else {
            blocks.add(
                    Block.Kind.TEXT,
                    place,
                    item.path("text").isTextual() ? item.path("text").asText() : item.toString(),
                    "",
                    null);
        }
    }

    /** As the Messages API spells them, which is how Bedrock passes them on. */
    private static ObjectNode settings(JsonNode body) {
        ObjectNode settings =
                body.path("additionalModelRequestFields") instanceof ObjectNode own ? own.deepCopy() : Json.object();
        body.at("/toolConfig/toolChoice")
                .propertyStream()
                .forEach(choice -> settings.putObject("tool_choice")
                        .put("type", choice.getKey())
                        .put("name", choice.getValue().path("name").asText("")));
        Map.of(
                        "/temperature",
                        "/inferenceConfig/temperature",
                        "/top_p",
                        "/inferenceConfig/topP",
                        "/service_tier",
                        "/serviceTier/type",
                        "/output_config/effort",
                        "/outputConfig/effort")
                .forEach((to, from) -> {
                    if (body.at(from).isValueNode()) {
                        Places.set(settings, JsonPointer.compile(to), body.at(from));
                    }
                });
        return settings;
    }

    @Override
    public ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns) {
        ObjectNode body = Json.object();
        for (Block part : system) {
            body.withArrayProperty("system").add(textBlock(part.text()));
            if (part.marked()) {
                body.withArrayProperty("system").add(marker(writer.lifetime()));
            }
        }
        return Places.withTurns(body, "messages", "assistant", "content", turns, this);
    }

    @Override
    public void setTools(ObjectNode body, List<JsonNode> tools) {
        body.withObjectProperty("toolConfig").putArray("tools").addAll(tools);
    }

    @Override
    public JsonNode tool(ToolDefinition tool) {
        if (tool.builtIn()) {
            return tool.source().deepCopy();
        }
        ObjectNode spec = ToolRules.spelled(tool, "inputSchema", Json.object().set("json", tool.schema()));
        return Json.object().set("toolSpec", tool.strict() == null ? spec : spec.put("strict", tool.strict()));
    }

    private static ObjectNode marker(Lifetime lifetime) {
        ObjectNode point = Json.object().put("type", "default");
        return Json.object().set(MARKER, lifetime.extended() ? point.put("ttl", lifetime.name()) : point);
    }

    @Override
    public boolean takesMarker(Block block) {
        return block.kind() != Block.Kind.THINKING && block.kind() != Block.Kind.OUTPUT_FORMAT;
    }

    @Override
    public void mark(ObjectNode body, Block block, Model model, Lifetime lifetime) {
        Places.insertAfter(body, Places.asBlock(body, block, this), marker(lifetime));
    }

    @Override
    public void setResult(ObjectNode result, String text) {
        result.withObjectProperty("toolResult").putArray("content").add(textBlock(text));
    }

    @Override
    public void unmark(ObjectNode body) {
        Stream.concat(
                        Stream.of(body.at("/toolConfig/tools"), body.path("system")),
                        body.path("messages").valueStream().map(message -> message.path("content")))
                .filter(JsonNode::isArray)
                .forEach(list -> ((ArrayNode) list).removeIf(item -> item.has(MARKER)));
    }

    @Override
    public ObjectNode textBlock(String text) {
        return Json.object().put("text", text);
    }

    @Override
    public JsonPointer ask(ObjectNode body, String text) {
        return Places.joinUserTurn(body, "messages", "content", textBlock(text));
    }

    @Override
    public void name(ObjectNode body, String modelId) {
        body.put("modelId", modelId);
    }

    @Override
    public JsonPointer outputLimit(JsonNode body) {
        return JsonPointer.compile("/inferenceConfig/maxTokens");
    }

    @Override
    public List<String> check(JsonNode body, Model model, Lifetime lifetime) {
        List<String> faults = new ArrayList<>(ToolRules.check(ToolDefinition.listIn(body), api()));
        faults.addAll(ClaudeRules.check(parse(body), settings(body), model));
        if (model.requests().refuses().contains("longLifetimeOnBedrock")
                && parse(body).blocks().stream().anyMatch(block -> "1h".equals(block.marker()))) {
            faults.add("Bedrock refuses the 1-hour lifetime for " + model.id() + "; choose 5 minutes.");
        }
        if (model.requests().bedrockId().isEmpty()
                && body.path("modelId").asText().equals(ModelIds.globalProfile(model.id()))) {
            faults.add("Bedrock's id for " + model.id() + " is not known, so "
                    + body.path("modelId").asText() + " follows the usual pattern; check it in your AWS console.");
        }
        return faults;
    }

    @Override
    public String path(String base, String modelId) {
        return base + "/model/" + URLEncoder.encode(modelId, StandardCharsets.UTF_8) + "/converse";
    }

    @Override
    public ModelAnswer answer(JsonNode reply) {
        JsonNode content = reply.at("/output/message/content");
        return ModelAnswer.of(
                content.valueStream(),
                content.valueStream().map(block -> block.path("toolUse")),
                reply.path("stopReason").asText().matches("max_tokens|model_context_window_exceeded"));
    }
}
