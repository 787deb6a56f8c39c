package dev.capc.measure.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.LiveRequest;
import dev.capc.pricing.Model;
import dev.capc.pricing.RequestRules;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes live requests of what the workbench exports: for a document, a tool catalogue or a whole request body. */
public final class LivePrompts {
    private LivePrompts() {}

    /** Whether it is a whole request, and not a document or a catalogue. */
    public static boolean isRequest(SourceText source) {
        return body(source).isPresent();
    }

    /** The model that a request body names; empty for anything else. */
    public static Optional<String> modelNamedIn(SourceText source) {
        return body(source).map(Request::model).filter(id -> !id.isBlank());
    }

    /** The format of the model's provider, as far as the address takes it. A body for Gemini's API always stays in it. */
    public static RequestFormat format(SourceText source, Model model, Connection connection) {
        boolean gemini = Endpoint.of(model, connection).speaksGemini()
                || body(source).filter(request -> request.api() == Api.GEMINI).isPresent();
        return gemini && RequestFormat.GEMINI.serves(model) ? RequestFormat.GEMINI : LiveRequest.formatFor(model);
    }

    private static Optional<Request> body(SourceText source) {
        try {
            return Optional.of(source)
                    .filter(text -> text.syntax() == Syntax.JSON)
                    .map(text -> Json.parse(text.name(), text.text()))
                    .flatMap(json -> Dialects.detect(json).map(dialect -> dialect.parse(json)));
        } catch (InputException notJson) {
            return Optional.empty();
        }
    }

    /** Refuses what would be billed by something other than its text, since no cap could hold that. */
    public static void requirePriceable(String name, RequestTemplate template) {
        LiveRequest.requireUnrented(template.model(), template.lifetime());
        JsonNode body = template.body();
        Request request = template.dialect().parse(body);
        Stream.of(
                        request.blocks().stream()
                                .filter(Block::holdsMedia)
                                .map(block -> "holds an image, a sound or a file at " + block.place()),
                        ToolDefinition.everyIn(body).stream()
                                .filter(tool -> tool.builtIn() && !Deferral.isSearch(tool.kind()))
                                .map(tool -> "offers the built-in tool " + tool.label()),
                        Stream.of(
                                        "mcp_servers",
                                        "web_search_options",
                                        "container",
                                        "context_management",
                                        "prompt",
                                        "audio",
                                        "prediction")
                                .filter(body::hasNonNull)
                                .map(field -> "sets " + field),
                        Stream.of("/n", "/generationConfig/candidateCount", "/generationConfig/candidate_count")
                                .filter(field -> body.at(field).asInt() > 1)
                                .map(field -> "asks for several answers"),
                        Stream.of("refers to a part that the provider keeps")
                                .filter(reason -> request.settings().serverState()))
                .flatMap(reasons -> reasons)
                .findFirst()
                .ifPresent(reason -> {
                    throw new InputException(
                            name, reason + ", whose cost the spending cap could not limit; measure a copy without it");
                });
    }

    /** The output tokens to allow on top of the answer: for a model that reasons unasked, or a body that asks it to. */
    public static int roomToReason(RequestTemplate template) {
        ObjectNode settings = template.body().remove(List.of("tools", "toolConfig", "messages", "input", "contents"));
        int budget = Math.max(
                settings.findPath("budget_tokens").asInt(),
                settings.findPath("thinkingBudget").asInt());
        boolean asked = Stream.of("thinking", "thinkingConfig", "reasoning", "reasoning_effort")
                .map(settings::findPath)
                .anyMatch(setting ->
                        !setting.isMissingNode() && !setting.toString().matches(".*\"(disabled|none)\".*"));
        return Math.max(
                budget,
                asked
                        ? RequestRules.REASONING_TOKENS
                        : template.model().requests().roomToReason());
    }

    /** With words in the place that the export leaves for a tool catalogue's instructions. */
    public static LiveRequest request(RequestTemplate template, String userText, int maxOutput) {
        return LiveRequest.of(template.withInstructions(RequestWriter.NEUTRAL_INSTRUCTIONS), userText, maxOutput);
    }
}
