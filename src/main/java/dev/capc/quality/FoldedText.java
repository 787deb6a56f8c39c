package dev.capc.quality;

import dev.capc.text.segment.Document;
import java.text.Normalizer;
import java.util.Arrays;

/** A document with case and white space folded, in which a match can be traced back to segments. */
public final class FoldedText {
    private final String text;
    private final int[] starts;

    public FoldedText(Document document) {
        StringBuilder folded = new StringBuilder();
        starts = new int[document.size() + 1];
        for (int i = 0; i < document.size(); i++) {
            append(folded, document.text(i));
            starts[i + 1] = folded.length();
        }
        text = folded.toString();
    }

    public static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        append(folded, text);
        return folded.toString().strip();
    }

    private static void append(StringBuilder folded, String text) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        for (int i = 0; i < composed.length(); i++) {
            char c = composed.charAt(i);
            if (!Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
                folded.append(Character.toLowerCase(Character.toUpperCase(c)));
            } else if (!folded.isEmpty() && folded.charAt(folded.length() - 1) != ' ') {
                folded.append(' ');
            }
        }
    }

    String text() {
        return text;
    }

    int start(int segment) {
        return starts[segment];
    }

    int segmentAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }
}
