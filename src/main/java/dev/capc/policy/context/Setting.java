package dev.capc.policy.context;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Optional;

/**
 * The exact lines that make a client follow a policy.
 *
 * @param beta the value of the {@code anthropic-beta} header that it needs; otherwise empty
 */
public record Setting(Place place, String text, String beta) {
    public enum Place {
        CLAUDE_CODE,
        CODEX,
        GEMINI_CLI,
        PI,
        ENVIRONMENT,
        REQUEST_BODY,
        LANGCHAIN,
        /** No setting does it, so it has no text. */
        OWN_CODE
    }

    static final Setting BY_HAND = new Setting(Place.OWN_CODE, "");

    public Setting(Place place, String text) {
        this(place, text, "");
    }

    static Setting json(Place place, String section, String key, Number value) {
        ObjectNode settings = Json.object();
        (section.isEmpty() ? settings : settings.putObject(section)).putPOJO(key, value);
        return new Setting(place, settings.toString());
    }

    /** Anthropic's server-side edit, for a request body and for LangChain's client. */
    static List<Setting> anthropic(ObjectNode edit, String beta, Model model) {
        ObjectNode body = Json.object();
        body.withArray("/context_management/edits").add(edit);
        return List.of(
                new Setting(Place.REQUEST_BODY, body.toString(), beta),
                new Setting(
                        Place.LANGCHAIN,
                        "ChatAnthropic(model=" + TextNode.valueOf(model.requestId()) + ", betas=[\"" + beta
                                + "\"], context_management=" + body.path("context_management") + ")"));
    }

    /** The request with the first of these that belongs in a body. It replaces an edit of its type, and joins others. */
    static Request applied(List<Setting> settings, Request request) {
        Optional<Setting> setting = settings.stream()
                .filter(each -> each.place == Place.REQUEST_BODY)
                .findFirst();
        if (setting.isEmpty() || !(request.source() instanceof ObjectNode source)) {
            return request;
        }
        JsonNode wanted = Json.parse("the setting", setting.get().text);
        String list = wanted.path("context_management").isArray() ? "/context_management" : "/context_management/edits";
        ObjectNode body = source.deepCopy();
        ArrayNode edits = body.withArray(list);
        edits.removeIf(edit -> edit.path("type").equals(wanted.at(list + "/0/type")));
        edits.add(wanted.at(list + "/0"));
        return new Request(request.api(), request.model(), request.blocks(), request.settings(), body);
    }
}
