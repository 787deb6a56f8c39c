package dev.capc.versions.history;

import dev.capc.support.Hashes;
import dev.capc.text.template.VariableValues;
import dev.capc.text.token.Encoding;

/**
 * A segment's exact text, shared by every version that has it.
 *
 * @param body the text without the white space that follows it
 * @param tokens in the encoding
 */
public record SegmentText(String text, String body, String normalised, int tokens, long hash) {
    public static SegmentText of(String text, Encoding encoding) {
        String body = text.stripTrailing();
        return new SegmentText(
                text, body, VariableValues.normalise(body), encoding.count(counted(text)), Hashes.of(text));
    }

    /** A trailing space belongs to the next word's token, so counting it would add one for every sentence. */
    static String counted(String text) {
        String body = text.stripTrailing();
        return text.indexOf('\n', body.length()) < 0 ? body : text;
    }
}
