package dev.capc.conversation;

import org.jspecify.annotations.Nullable;

/**
 * One piece of a prompt that a provider's cache matches as a whole.
 *
 * @param place where it is in the body, such as {@code messages[2].content[0]}
 * @param role of its message; empty for tools and for a top-level system prompt
 * @param text what the model reads: prose, or minified JSON in the order sent for tools and tool calls
 * @param identity what else is matched but not read as text: call ids, signatures, a digest of an image
 * @param endsMessage whether it is the last block of its message
 * @param marker the lifetime named by the cache marker on it, empty for the default one; null without a marker
 */
public record Block(
        Part part,
        Kind kind,
        String place,
        String role,
        String text,
        String identity,
        boolean endsMessage,
        @Nullable String marker) {

    /** Stands in the identity of a block that holds an image. */
    public static final String IMAGE = "<image>";

    /** Ends the identity of a document that may be cited. */
    public static final String CITED = "<cited>";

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

    public boolean holdsMedia() {
        return (kind == Kind.MEDIA && text.isEmpty()) || identity.contains(IMAGE);
    }

    public Block withText(String changed) {
        return new Block(part, kind, place, role, changed, identity, endsMessage, marker);
    }

    public Block withMarker(@Nullable String changed) {
        return new Block(part, kind, place, role, text, identity, endsMessage, changed);
    }

    public Block endingMessage() {
        return new Block(part, kind, place, role, text, identity, true, marker);
    }
}
