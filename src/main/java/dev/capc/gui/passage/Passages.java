package dev.capc.gui.passage;

import dev.capc.text.segment.Document;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A text laid out for a {@link PassageView}. It takes time in proportion to the text, so build it off the FX thread.
 * Rows are lines, with long ones cut so that no single node has to lay out a great deal.
 */
public final class Passages {
    private static final int LONGEST_ROW = 1500;

    private final Document document;
    private final List<Row> rows = new ArrayList<>();
    private final NavigableMap<Integer, String> ruleAt = new TreeMap<>();

    /** @param rule words for a line drawn above the row; empty for none */
    record Row(int start, int end, boolean gapAbove, String rule) {}

    /** @param rules lines to draw across the text, by the segment that follows each; one past the last is the end */
    public Passages(Document document, Map<Integer, String> rules) {
        this.document = document;
        String text = document.text();

        rules.forEach((segment, words) -> ruleAt.put(
                segment < document.size()
                        ? withIndent(text, document.segments().get(segment).start())
                        : text.length(),
                words));
        boolean gap = false;
        int lineEnd = -1;
        for (int start = 0; start < text.length(); ) {
            if (lineEnd < start) {
                int found = text.indexOf('\n', start);
                lineEnd = found < 0 ? text.length() : found;
            }
            int end = Math.min(lineEnd, Objects.requireNonNullElse(ruleAt.higherKey(start), lineEnd));
            if (end - start > LONGEST_ROW) {
                int limit = start + LONGEST_ROW - (Character.isLowSurrogate(text.charAt(start + LONGEST_ROW)) ? 1 : 0);
                int segmentStart =
                        document.segments().get(document.segmentAt(limit)).start();
                int wordStart = text.substring(start, limit).lastIndexOf(' ') + 1;
                end = segmentStart > start ? segmentStart : wordStart > 0 ? start + wordStart : limit;
            }
            if (end > start || ruleAt.containsKey(start)) {
                rows.add(new Row(start, end, gap, ruleAt.getOrDefault(start, "")));
            }
            gap = end == start;
            start = end == lineEnd ? end + 1 : end;
        }
        Optional.ofNullable(ruleAt.get(text.length()))
                .ifPresent(words -> rows.add(new Row(text.length(), text.length(), false, words)));
    }

    /** A rule never parts a line from its indentation. */
    private static int withIndent(String text, int offset) {
        int start = offset;
        while (start > 0 && text.charAt(start - 1) == ' ') {
            start--;
        }
        return start == 0 || text.charAt(start - 1) == '\n' ? start : offset;
    }

    public Document document() {
        return document;
    }

    List<Row> rows() {
        return rows;
    }

    Set<Integer> ruleOffsets() {
        return ruleAt.keySet();
    }

    int rowAt(int offset) {
        int found =
                Collections.binarySearch(rows, new Row(offset, offset, false, ""), Comparator.comparingInt(Row::start));
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
