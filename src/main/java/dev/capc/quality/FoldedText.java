package dev.capc.quality;

import dev.capc.text.segment.Document;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A document with case and white space folded, in which a match can be traced back to segments. */
public final class FoldedText {
    /** Under either of these, reading the text for each search is quicker than indexing it. */
    private static final int INDEXED_SEARCHES = 200;

    private static final int INDEXED_LENGTH = 200_000;
    private final String text;
    private final int[] starts;
    private final @Nullable GramIndex index;

    public FoldedText(Document document) {
        this(document, 1);
    }

    /** @param searches about how many strings will be looked for */
    public FoldedText(Document document, int searches) {
        StringBuilder folded = new StringBuilder();
        starts = new int[document.size() + 1];
        for (int i = 0; i < document.size(); i++) {
            append(folded, document.text(i));
            starts[i + 1] = folded.length();
        }
        text = folded.toString();
        index = searches >= INDEXED_SEARCHES && text.length() >= INDEXED_LENGTH ? new GramIndex(text) : null;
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

    /** Every place of a folded string, in order. */
    IntStream find(String folded) {
        if (folded.isEmpty()) {
            return IntStream.empty();
        }
        return index != null && folded.length() >= GramIndex.GRAM
                ? index.find(folded)
                : IntStream.iterate(text.indexOf(folded), at -> at >= 0, at -> text.indexOf(folded, at + 1));
    }

    int start(int segment) {
        return starts[segment];
    }

    int segmentAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }
}
