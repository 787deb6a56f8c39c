package dev.capc.text.segment;

/**
 * A run of segments that is shortened as one text: a whole plain file, one string of a structured file, or one list of
 * records.
 *
 * @param required whether the file would be invalid, or change its shape, without the first segment
 */
public record Part(int first, int end, Purpose purpose, boolean required) {
    /** What the file's structure tells about it. */
    public enum Purpose {
        /** Nothing. */
        TEXT,
        /** It stands where instructions go, as a system message does. */
        PROMPT,
        /** It describes a tool, an operation or a parameter. */
        DESCRIPTION,
        RECORDS,
        CODE
    }
}
