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
import java.util.List;

/** All that is particular to one API's request bodies. Methods that take an object node change it in place. */
public interface Dialect {
    Api api();

    RequestFormat format();

    /** Asked in the order of {@link Dialects}, so a later dialect need not rule out an earlier one. */
    boolean detects(JsonNode body);

    Request parse(JsonNode body);

    /**
     * The body that a request was read from, with whatever has been changed in the request since. All else stays as it was.
     *
     * @throws InputException when the change has no place in this API
     */
    default ObjectNode write(Request request, Model model) {
        return new BodyEditor(this, request, model).write();
    }

    /** A new body of text blocks, with the breakpoints that the system prompt asks for, and no tools or question yet. */
    ObjectNode compose(RequestWriter writer, List<Block> system, List<List<Block>> turns);

    /** One definition, as this API spells it. */
    JsonNode tool(ToolDefinition tool);

    /** Replaces the body's tools by definitions that are already spelled for this API. */
    default void setTools(ObjectNode body, List<JsonNode> tools) {
        body.putArray("tools").addAll(tools);
    }

    /** Readies a body that someone else wrote to take markers and a question. The model reads the same words. */
    default void prepare(ObjectNode body, Model model, Lifetime lifetime) {}

    /** Adds instructions where tools come straight before the question, if a breakpoint could not stand there otherwise. */
    default boolean carryToolMarker(ObjectNode body, Model model, String instructions) {
        return false;
    }

    /** Whether a breakpoint may follow this block. */
    boolean takesMarker(Block block);

    /** Puts a breakpoint after a block. It may move the blocks that follow. */
    void mark(ObjectNode body, Block block, Model model, Lifetime lifetime);

    /** For APIs that take a lifetime for the whole request. It replaces the one that the body names. */
    default void askLifetime(ObjectNode body, Model model, Lifetime lifetime) {}

    /** Gives a tool's result another text. */
    default void setResult(ObjectNode result, String text) {
        result.put(result.has("output") ? "output" : "content", text);
    }

    /** For APIs that cache up to the latest message unless told to keep to the markers: takes that order back. */
    default void cacheLatestTurn(ObjectNode body) {}

    /** Takes every breakpoint out. */
    void unmark(ObjectNode body);

    /** One block of a user's message. */
    ObjectNode textBlock(String text);

    /** Adds the user's next words, and says where they stand. */
    JsonPointer ask(ObjectNode body, String text);

    /** The form in which a finished body is handed over, and where its question then stands. */
    default RequestTemplate.Form finish(RequestTemplate.Form form, Model model, Lifetime lifetime) {
        return form;
    }

    void name(ObjectNode body, String modelId);

    /** Where the body limits the length of the reply, or would. */
    JsonPointer outputLimit(JsonNode body);

    /** What the provider would refuse, or bill otherwise than was meant, each in a sentence. */
    List<String> check(JsonNode body, Model model, Lifetime lifetime);

    /** Where a body is posted, given the path of a base URL with no slash at its end. */
    String path(String base, String modelId);

    ModelAnswer answer(JsonNode reply);
}
