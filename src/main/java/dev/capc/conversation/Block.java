package dev.capc.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.Hashes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a prompt that a provider's cache matches as a whole.
 *
 * @param place where it is in the body, such as {@code messages[2].content[0]}; empty for one that is not in a body yet
 * @param role of its message; empty for tools and for a top-level system prompt
 * @param body what the model reads: prose, or minified JSON in the order sent for tools and tool calls
 * @param identity what else is matched but not read as text: call ids, signatures, a digest of an image
 * @param endsMessage whether it is the last block of its message
 * @param marker the lifetime named by the cache marker on it, empty for the default one; null without a marker
 */
public record Block(
        Part part,
        Kind kind,
        String place,
        String role,
        BlockText body,
        String identity,
        boolean endsMessage,
        @Nullable String marker) {

    /** Stands in the identity of a block that holds an image. */
    public static final String IMAGE = "<image>";

    /** Ends the identity of a document that may be cited. */
    public static final String CITED = "<cited>";

    /** Ends the identity of a result that loads tools' definitions. */
    public static final String DEFINITIONS = "<definitions>";

    /** In the order that providers lay them out. */
    public enum Part {
        TOOLS,
        SYSTEM,
        MESSAGES
    }

    public enum Kind {
        TEXT,
        TOOL,
        /** The schema that the answer must follow. */
        OUTPUT_FORMAT,
        TOOL_CALL,
        TOOL_RESULT,
        THINKING,
        /** An image, a sound or a file, whose size in tokens cannot be told from the body. */
        MEDIA
    }

    /** A part of a system prompt. One with a breakpoint gets the lifetime of the request that it is written into. */
    public static Block system(String text, boolean breakpoint) {
        return new Block(Part.SYSTEM, Kind.TEXT, "", "", BlockText.of(text), "", false, breakpoint ? "" : null);
    }

    /** A tool's definition that is not in a body yet. */
    public static Block tool(JsonNode definition) {
        return new Block(Part.TOOLS, Kind.TOOL, "", "", BlockText.of(definition.toString()), "", false, null);
    }

    /** The texts in one piece, with a line at each breakpoint. */
    public static String withBreakpointLines(List<Block> parts) {
        return parts.stream()
                .map(part -> part.text()
                        + (!part.marked()
                                ? ""
                                : (part.text().endsWith("\n") ? "" : "\n") + "<!-- cache breakpoint -->\n"))
                .collect(Collectors.joining());
    }

    /** A message of the user's that is not in a body yet. */
    public static Block user(BlockText text) {
        return new Block(Part.MESSAGES, Kind.TEXT, "", "user", text, "", true, null);
    }

    /** Only its beginning, unless it is {@link #whole}. */
    public String text() {
        return body.kept();
    }

    public boolean whole() {
        return body.whole();
    }

    public TextSize size() {
        return body.size();
    }

    /** A hash of all that a cache matches. */
    public long content() {
        return Hashes.chain(frame(), body.hash());
    }

    /** A hash that stays the same when only the order of JSON keys or of lines differs. */
    public long unordered() {
        return Hashes.chain(frame(), body.unordered());
    }

    /** A hash of what is matched beside the text. */
    public long frame() {
        return Hashes.chain(
                ((long) role.hashCode() << 32)
                        + part.name().hashCode() * 31L
                        + kind.name().hashCode(),
                identity.hashCode());
    }

    public Gist gist() {
        return body.gist(kind);
    }

    /** The id that a tool call and its result share. */
    public String callId() {
        return identity.split("[ <]", 2)[0];
    }

    /** With only the hash, a rough size, the gist and so many characters of its text. */
    public Block condensed(int length) {
        return new Block(part, kind, "", role.intern(), body.condensed(kind, length), identity, endsMessage, null);
    }

    /** For instructions that come after the conversation has begun. */
    public Block amongMessages() {
        return new Block(Part.MESSAGES, kind, place, role, body, identity, endsMessage, marker);
    }

    public boolean marked() {
        return marker != null;
    }

    public boolean fromModel() {
        return role.equals("assistant");
    }

    public boolean isUserText() {
        return kind == Kind.TEXT && role.equals("user");
    }

    public boolean holdsMedia() {
        return (kind == Kind.MEDIA && text().isEmpty()) || identity.contains(IMAGE);
    }

    public Block withText(String changed) {
        return withBody(BlockText.of(changed));
    }

    public Block withBody(BlockText changed) {
        return new Block(part, kind, place, role, changed, identity, endsMessage, marker);
    }

    public Block withMarker(@Nullable String changed) {
        return Objects.equals(marker, changed)
                ? this
                : new Block(part, kind, place, role, body, identity, endsMessage, changed);
    }

    public Block at(String newPlace, boolean ending) {
        return new Block(part, kind, newPlace, role, body, identity, ending, marker);
    }

    /** This content where another block stood: in its place, and with its marker. */
    public Block inPlaceOf(Block other) {
        return content() == other.content()
                ? other
                : at(other.place, other.endsMessage).withMarker(other.marker);
    }
}
