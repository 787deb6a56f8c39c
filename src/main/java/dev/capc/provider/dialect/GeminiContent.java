package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gemini's {@code generateContent}. It has no markers: the implicit cache reads any prefix. A rented cache is handed over as
 * two bodies in one object, the call that creates the cache and the call that uses it.
 */
final class GeminiContent implements Dialect {
    private static final List<String> CACHED_FIELDS = List.of("systemInstruction", "tools", "toolConfig");
    private static final List<String> SDK_FIELDS =
            List.of("systemInstruction", "tools", "toolConfig", "safetySettings", "cachedContent", "serviceTier");

    @Override
    public Api api() {
        return Api.GEMINI;
    }

    @Override
    public RequestFormat format() {
        return RequestFormat.GEMINI;
    }

    @Override
    public boolean detects(JsonNode body) {
        JsonNode contents = body.path("contents");
        return RentedCache.isPair(body)
                || contents.path(0).has("parts")
                || contents.has("parts")
                || (body.has("contents")
                        && Stream.of("model", "systemInstruction", "system_instruction", "generationConfig", "config")
                                .anyMatch(body::has));
    }

    @Override
    public Request parse(JsonNode sent) {
        JsonNode body = RentedCache.isPair(sent) ? RentedCache.joined(sent) : sent;
        BlockList blocks = new BlockList();
        String tools = spelling(body, "tools");
        List<ToolDefinition> defined = ToolDefinition.listIn(at(body, tools));
        for (int i = 0; i < defined.size(); i++) {
            blocks.add(
                    Block.Kind.TOOL,
                    tools + "[" + i + "]",
                    defined.get(i).source().toString(),
                    "",
                    null);
        }
        JsonNode config = body.has("config") ? body.path("config") : field(body, "generationConfig");
        Stream.of("responseSchema", "responseJsonSchema")
                .filter(name -> field(config, name).isObject())
                .forEach(name -> blocks.add(
                        Block.Kind.OUTPUT_FORMAT,
                        "generationConfig." + name,
                        field(config, name).toString(),
                        "",
                        null));
        String system = spelling(body, "systemInstruction");
        content(blocks, Block.Part.SYSTEM, system, at(body, system));
        JsonNode contents = body.path("contents");
        for (int i = 0; i < (contents.isArray() ? contents.size() : 1); i++) {
            String place = contents.isArray() ? "contents[" + i + "]" : "contents";
            content(blocks, Block.Part.MESSAGES, place, at(body, place));
        }
        String tier = at(body, spelling(body, "serviceTier")).asText("").toLowerCase(Locale.ROOT);
        String mode = field(field(at(body, spelling(body, "toolConfig")), "functionCallingConfig"), "mode")
                .asText();
        RequestSettings settings = new RequestSettings(
                null,
                false,
                RentedCache.lifetimeName(sent),
                "",
                mode.equalsIgnoreCase("ANY"),
                false,
                Map.of(),
                Map.of(),
                tier.isEmpty() ? Set.of() : Set.of("service_tier=" + tier),
                at(body, spelling(body, "cachedContent")).isTextual());
        return new Request(
                api(), body.path("model").asText("").replaceFirst("^models/", ""), blocks.blocks(), settings, body);
    }

    /** Where a field is: the REST API takes two spellings, and the SDKs keep it under {@code config}. */
    private static String spelling(JsonNode body, String name) {
        JsonNode holder = body.has("config") ? body.path("config") : body;
        return (body.has("config") ? "config." : "") + (holder.has(snakeCase(name)) ? snakeCase(name) : name);
    }

    private static JsonNode at(JsonNode body, String place) {
        return body.at(Places.pointer(place));
    }

    private static JsonNode field(JsonNode holder, String name) {
        return holder.has(name) ? holder.path(name) : holder.path(snakeCase(name));
    }

    private static String snakeCase(String name) {
        StringBuilder snake = new StringBuilder();
        name.chars()
                .forEach(
                        c -> snake.append(Character.isUpperCase(c) ? "_" : "").append((char) Character.toLowerCase(c)));
        return snake.toString();
    }

    private static void content(BlockList blocks, Block.Part part, String place, JsonNode content) {
        boolean fromModel = content.path("role").asText().equals("model");
        blocks.beginMessage(part, part == Block.Part.SYSTEM ? "" : fromModel ? "assistant" : "user");
        JsonNode parts = content.has("parts") ? content.path("parts") : content;
        String list = content.has("parts") ? place + ".parts" : place;
        for (int i = 0; parts.isArray() && i < parts.size(); i++) {
            part(blocks, list + "[" + i + "]", parts.get(i));
        }
        if (parts.isTextual() || parts.isObject()) {
            part(blocks, list, parts);
        }
        blocks.endMessage(null);
    }

    private static void part(BlockList blocks, String place, JsonNode part) {
        if (part.isTextual() || part.path("text").isTextual()) {
            blocks.add(
                    part.path("thought").asBoolean() ? Block.Kind.THINKING : Block.Kind.TEXT,
                    place,
                    part.path("text").asText(part.asText()),
                    "",
                    null);
            return;
        }
        JsonNode call = field(part, "functionCall");
        JsonNode result = field(part, "functionResponse");
        JsonNode media = field(part, "inlineData").isObject() ? field(part, "inlineData") : field(part, "fileData");
        if (call.isObject()) {
            blocks.add(
                    Block.Kind.TOOL_CALL,
                    place,
                    BlockList.callText(call.path("name").asText(), call.path("args")),
                    call.path("id").asText(""),
                    null);
        } else if (result.isObject()) {
            blocks.add(
                    Block.Kind.TOOL_RESULT,
                    place,
                    result.path("response").toString(),
                    result.path("id").asText(result.path("name").asText("")),
                    null);
        } else if (media.isObject()) {
            blocks.add(
                    Block.Kind.MEDIA,
                    place,
                    "",
                    BlockList.digest(part, field(media, "mimeType").asText().startsWith("image")),
                    null);
        } else {
            blocks.add(Block.Kind.TEXT, place, part.toString(), "", null);
        }
    }

    @Override
    public ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns) {
        ObjectNode body = Json.object();
        system.forEach(part -> body.withArray("/systemInstruction/parts").add(textBlock(part.text())));
        return Places.withTurns(body, "contents", "model", "parts", turns, this);
    }

    @Override
    public void setTools(ObjectNode body, List<JsonNode> tools) {
        ArrayNode entries = body.arrayNode();
        List<JsonNode> functions =
                tools.stream().filter(tool -> tool.has("name")).toList();
        if (!functions.isEmpty()) {
            entries.addObject().putArray("functionDeclarations").addAll(functions);
        }
        tools.stream().filter(tool -> !tool.has("name")).forEach(entries::add);
        Places.set(body, Places.pointer(spelling(body, "tools")), entries);
    }

    /** The field {@code parameters} takes only a subset of JSON Schema, and refuses the rest. */
    @Override
    public JsonNode tool(ToolDefinition tool) {
        return tool.builtIn() ? tool.source() : ToolRules.spelled(tool, "parametersJsonSchema", tool.schema());
    }

    /** Turns the SDKs' shorthands into the one REST form. */
    @Override
    public void prepare(ObjectNode body, Model model, Lifetime lifetime) {
        if (RentedCache.isPair(body)) {
            ObjectNode joined = RentedCache.joined(body);
            body.removeAll().setAll(joined);
        }
        for (String name : SDK_FIELDS) {
            JsonPointer at = Places.pointer(spelling(body, name));
            if (!at.toString().equals("/" + name) && !body.at(at).isMissingNode()) {
                body.set(name, body.withObject(at.head()).remove(at.last().getMatchingProperty()));
            }
        }
        Stream.of("config", "generation_config")
                .filter(body::has)
                .forEach(name -> body.set("generationConfig", body.remove(name)));
        if (body.hasNonNull("systemInstruction")) {
            body.set("systemInstruction", asContent(body.path("systemInstruction")));
        }
        JsonNode contents = body.path("contents");
        ArrayNode listed = body.putArray("contents");
        for (JsonNode content : contents.isArray() ? contents : List.of(contents)) {
            ObjectNode whole = asContent(content);
            listed.add(whole.has("role") ? whole : whole.put("role", "user"));
        }
    }

    private ObjectNode asContent(JsonNode shorthand) {
        ObjectNode content = shorthand.has("parts") ? shorthand.deepCopy() : Json.object();
        JsonNode given = shorthand.has("parts") ? shorthand.path("parts") : shorthand;
        ArrayNode parts = content.putArray("parts");
        (given.isArray() ? given : List.of(given))
                .forEach(part -> parts.add(part.isTextual() ? textBlock(part.asText()) : part));
        return content;
    }

    @Override
    public boolean takesMarker(Block block) {
        return false;
    }

    @Override
    public void mark(ObjectNode body, Block block, Model model, Lifetime lifetime) {
        throw new IllegalArgumentException("Gemini takes no markers");
    }

    @Override
    public void setResult(ObjectNode result, String text) {
        ((ObjectNode) field(result, "functionResponse")).putObject("response").put("output", text);
    }

    @Override
    public void unmark(ObjectNode body) {
        // It has none.
    }

    @Override
    public ObjectNode textBlock(String text) {
        return Json.object().put("text", text);
    }

    @Override
    public JsonPointer ask(ObjectNode body, String text) {
        return Places.joinUserTurn(body, "contents", "parts", textBlock(text));
    }

    @Override
    public RequestTemplate.Form finish(RequestTemplate.Form form, Model model, Lifetime lifetime) {
        return model.rents(lifetime) && !form.body().has("cachedContent")
                ? RentedCache.split(form, CACHED_FIELDS, lifetime)
                : form;
    }

    @Override
    public void name(ObjectNode body, String modelId) {
        body.put("model", "models/" + modelId.substring(modelId.lastIndexOf('/') + 1));
    }

    @Override
    public JsonPointer outputLimit(JsonNode body) {
        boolean snake = body.path("generationConfig").has("max_output_tokens");
        return JsonPointer.compile("/generationConfig/" + (snake ? "max_output_tokens" : "maxOutputTokens"));
    }

    @Override
    public List<String> check(JsonNode sent, Model model, Lifetime lifetime) {
        JsonNode body = RentedCache.isPair(sent) ? RentedCache.joined(sent) : sent;
        List<String> faults = new ArrayList<>(ToolRules.check(ToolDefinition.listIn(body), api()));
        if (body.has("cachedContent") && CACHED_FIELDS.stream().anyMatch(body::has)) {
            faults.add("Gemini refuses a system instruction or tools beside cachedContent; they belong in the cache.");
        }
        return faults;
    }

    @Override
    public String path(String base, String modelId) {
        String root = base.replaceFirst("/openai$", "");
        return (root.isEmpty() ? "/v1beta" : root) + "/models/"
                + URLEncoder.encode(modelId.substring(modelId.lastIndexOf('/') + 1), StandardCharsets.UTF_8)
                + ":generateContent";
    }

    @Override
    public ModelAnswer answer(JsonNode reply) {
        JsonNode candidate = reply.path("candidates").path(0);
        JsonNode parts = candidate.at("/content/parts");
        return ModelAnswer.of(
                parts.valueStream().filter(part -> !part.path("thought").asBoolean()),
                parts.valueStream().map(part -> part.path("functionCall")),
                candidate.path("finishReason").asText().equals("MAX_TOKENS"));
    }
}
