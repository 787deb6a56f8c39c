package dev.capc.kit;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.compress.Lookup;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.pricing.CacheRules;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Places;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.quality.ChatTurn;
import dev.capc.support.io.Json;
import dev.capc.text.search.PassageIndex;
import java.util.List;

/** How the turns of a chat are written into one kit's request. The kit's programs get it as data, and do as {@link #write} does. */
public final class ChatForm {
    private final RequestTemplate.Form template;
    private final JsonPointer messages;
    /** The field of a message that holds its blocks. */
    private final String blocks;
    /** How many blocks of the template's last message are prefix. */
    private final int lead;

    private final boolean userFirst;
    private final int markedTurns;
    private final RequestTemplate.Form user;
    private final RequestTemplate.Form marked;
    private final RequestTemplate.Form assistant;

    /** For chats that are each asked once, so that only the template's own prefix is cached. */
    public ChatForm(RequestTemplate written) {
        this(written, new RequestTemplate.Form(written.body(), written.slot()), false);
    }

    /** @param cached whether the latest turn takes a breakpoint, where the model has them */
    ChatForm(RequestTemplate written, RequestTemplate.Form template, boolean cached) {
        this.template = template;
        Dialect dialect = written.dialect();
        CacheRules rules = written.model().cache();
        JsonPointer message = template.slot();
        while (!template.body().at(message).has("role")) {
            message = message.head();
        }
        messages = message.head();
        JsonPointer within = below(message, template.slot());
        blocks = within.getMatchingProperty();
        lead = within.tail().matches() ? 0 : within.tail().getMatchingIndex();
        userFirst = dialect.api() == Api.BEDROCK_CONVERSE || dialect.api() == Api.GEMINI;

        ObjectNode plain = Json.object();
        JsonPointer slot = dialect.ask(plain, RequestWriter.QUESTION_PLACEHOLDER);
        assistant = message(plain, slot);
        assistant.body().put("role", dialect.api() == Api.GEMINI ? "model" : "assistant");
        // One model looks back from a breakpoint for the entry before it; another tries only the places that are
        // marked.
        int wanted = switch (rules.placement()) {
            case MARKERS -> 1;
            case MESSAGE_ENDS -> 2;
            case ANY_PREFIX, NONE -> 0;
        };
        markedTurns = cached && dialect.takesMarker(onlyBlock(dialect, plain))
                ? Math.max(
                        0,
                        Math.min(
                                wanted,
                                rules.maxBreakpoints()
                                        - (int) dialect.parse(written.body()).blocks().stream()
                                                .filter(Block::marked)
                                                .count()))
                : 0;
        if (markedTurns > 0) {
            dialect.mark(plain, onlyBlock(dialect, plain), written.model(), written.lifetime());
            slot = Places.textOf(plain, onlyBlock(dialect, plain));
        }
        marked = message(plain, slot);
        dialect.unmark(plain);
        user = message(plain, slot);
    }

    private static Block onlyBlock(Dialect dialect, ObjectNode body) {
        return dialect.parse(body).blocks(Block.Part.MESSAGES).get(0);
    }

    private static JsonPointer below(JsonPointer outer, JsonPointer inner) {
        return JsonPointer.compile(inner.toString().substring(outer.toString().length()));
    }

    /** A copy of the one message of a body. */
    private static RequestTemplate.Form message(ObjectNode body, JsonPointer slot) {
        return new RequestTemplate.Form(
                body.path(slot.getMatchingProperty()).path(0).deepCopy(),
                slot.tail().tail());
    }

    /** @param turns the user's with their passages already before them */
    public ObjectNode write(List<ChatTurn> turns) {
        ObjectNode body = template.body().deepCopy();
        ArrayNode list = body.withArray(messages);
        JsonNode last = list.remove(list.size() - 1);
        if (lead > 0) {
            List<JsonNode> prefix = last.path(blocks).valueStream().limit(lead).toList();
            ((ObjectNode) last).putArray(blocks).addAll(prefix);
            list.add(last);
        }
        long userTurnsLeft = turns.stream().filter(ChatTurn::byUser).count();
        for (ChatTurn turn : turns) {
            if (!turn.byUser() && userFirst && list.isEmpty()) {
                continue;
            }
            RequestTemplate.Form form = !turn.byUser() ? assistant : userTurnsLeft-- <= markedTurns ? marked : user;
            ObjectNode message = form.body().deepCopy();
            Places.set(message, form.slot(), TextNode.valueOf(turn.text()));
            JsonNode before = list.path(list.size() - 1);
            if (before.path("role").equals(message.path("role"))
                    && before.path(blocks) instanceof ArrayNode earlier
                    && message.path(blocks) instanceof ArrayNode added) {
                earlier.addAll(added);
            } else {
                list.add(message);
            }
        }
        return body;
    }

    ObjectNode json() {
        ObjectNode json = Json.object().set("messages", SearchData.steps(template.body(), messages));
        json.put("blocks", blocks)
                .put("lead", lead)
                .put("userFirst", userFirst)
                .put("markedTurns", markedTurns)
                .put("mostCarried", Lookup.MOST_CARRIED)
                .put("earlierTurns", PassageIndex.EARLIER_TURNS)
                .put("questionWeight", PassageIndex.QUESTION_WEIGHT);
        json.set("user", json(user));
        json.set("marked", json(marked));
        return json.set("assistant", json(assistant));
    }

    private static ObjectNode json(RequestTemplate.Form form) {
        return Json.object()
                .<ObjectNode>set("message", form.body())
                .set("slot", SearchData.steps(form.body(), form.slot()));
    }
}
