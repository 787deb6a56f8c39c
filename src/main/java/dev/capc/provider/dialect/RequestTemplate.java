package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import java.util.List;
import java.util.stream.Stream;

/** A request whose stable part is written and marked, and which waits for a question. Immutable. */
public final class RequestTemplate {
    private final Dialect dialect;
    private final Model model;
    private final Lifetime lifetime;
    private final ObjectNode stable;
    private final Form form;
    private final boolean complete;
    private final List<String> notes;

    /** A body, and where the words that follow its breakpoint stand. */
    public record Form(ObjectNode body, JsonPointer slot) {}

    /**
     * @param stable without the question
     * @param complete whether the user wrote it as a request that can be sent as it is
     */
    RequestTemplate(
            Dialect dialect, Model model, Lifetime lifetime, ObjectNode stable, boolean complete, List<String> notes) {
        this.dialect = dialect;
        this.model = model;
        this.lifetime = lifetime;
        this.stable = stable;
        this.complete = complete;
        this.notes = List.copyOf(notes);
        ObjectNode body = stable.deepCopy();
        form = dialect.finish(new Form(body, dialect.ask(body, RequestWriter.QUESTION_PLACEHOLDER)), model, lifetime);
    }

    public Dialect dialect() {
        return dialect;
    }

    public Model model() {
        return model;
    }

    public Lifetime lifetime() {
        return lifetime;
    }

    /** With a placeholder in its slot. */
    public ObjectNode body() {
        return form.body.deepCopy();
    }

    /** The one string that changes from call to call: any looked-up text, then the question. */
    public JsonPointer slot() {
        return form.slot;
    }

    public ObjectNode ask(String userText) {
        ObjectNode body = body();
        Places.set(body, form.slot, TextNode.valueOf(userText));
        return body;
    }

    /** What to hand over when there is no question: the user's own request gains no message. */
    public ObjectNode unasked() {
        return complete && !RentedCache.isPair(form.body) ? stable.deepCopy() : body();
    }

    /** What was changed on the way. */
    public List<String> notes() {
        return notes;
    }

    /** What was changed on the way, and what the provider would refuse. */
    public List<String> warnings() {
        return Stream.concat(notes.stream(), dialect.check(unasked(), model, lifetime).stream())
                .distinct()
                .toList();
    }

    /** With words in the place that a request of tools alone leaves for instructions, if it has one. */
    public RequestTemplate withInstructions(String words) {
        ObjectNode filled = stable.deepCopy();
        dialect.parse(filled).blocks(Block.Part.SYSTEM).stream()
                .filter(block -> block.text().equals(RequestWriter.INSTRUCTIONS_PLACEHOLDER))
                .forEach(block -> Places.set(filled, Places.textOf(filled, block), TextNode.valueOf(words)));
        return new RequestTemplate(dialect, model, lifetime, filled, complete, notes);
    }
}
