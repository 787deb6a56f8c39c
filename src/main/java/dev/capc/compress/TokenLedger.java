package dev.capc.compress;

import dev.capc.text.segment.Document;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The exact token count of a growing selection, kept by recounting only the joints that each addition changes. */
final class TokenLedger {
    /** Bounds the work on text with no words at all. The count is then close, and exports check it. */
    private static final int MOST_WORDLESS_NEIGHBOURS = 6;

    /** A longer stretch without a word end, in characters, is read only at the edge that an addition touches. */
    private static final int LONGEST_STRETCH = 300;

    private static final int EDGE = 48;

    private final IndexedDocument indexed;
    private final Document document;
    private final BitSet kept = new BitSet();
    private final Map<String, Integer> jointTokens = new HashMap<>();
    private int tokens;

    TokenLedger(IndexedDocument indexed) {
        this.indexed = indexed;
        document = indexed.document();
    }

    int tokens() {
        return tokens;
    }

    void add(int segment) {
        int left = kept.previousSetBit(segment);
        for (int i = 0; i < MOST_WORDLESS_NEIGHBOURS && left >= 0 && isCountedWhole(left); i++) {
            left = kept.previousSetBit(left - 1);
        }
        int right = kept.nextSetBit(segment);
        for (int i = 0; i < MOST_WORDLESS_NEIGHBOURS && right >= 0 && isCountedWhole(right); i++) {
            right = kept.nextSetBit(right + 1);
        }
        String before = left < 0 ? "" : edgeAfterCore(left);
        String after = right < 0 ? "" : edgeBeforeCore(right);
        tokens -= joint(before, left, right, after);
        kept.set(segment);
        tokens += indexed.hasCore(segment)
                ? joint(before, left, segment, text(start(segment), indexed.coreStart(segment)))
                        + indexed.coreTokens(segment)
                        + joint(text(indexed.coreEnd(segment), document.bodyEnd(segment)), segment, right, after)
                : joint(before, left, right, after);
    }

    private boolean isCountedWhole(int segment) {
        return !indexed.hasCore(segment) && document.bodyEnd(segment) - start(segment) <= LONGEST_STRETCH;
    }

    private String edgeAfterCore(int segment) {
        int from = indexed.hasCore(segment) ? indexed.coreEnd(segment) : start(segment);
        int to = document.bodyEnd(segment);
        return isCountedWhole(segment) ? "" : text(to - from > LONGEST_STRETCH ? to - EDGE : from, to);
    }

    private String edgeBeforeCore(int segment) {
        int from = start(segment);
        int to = indexed.hasCore(segment) ? indexed.coreStart(segment) : document.bodyEnd(segment);
        return isCountedWhole(segment) ? "" : text(from, to - from > LONGEST_STRETCH ? from + EDGE : to);
    }

    private int start(int segment) {
        return document.segments().get(segment).start();
    }

    private String text(int from, int to) {
        return document.text().substring(from, to);
    }

    /** Counts what is kept between two segments, with their edges; -1 stands for the start or the end of the text. */
    private int joint(String before, int left, int right, String after) {
        StringBuilder text = new StringBuilder(before);
        int next = kept.nextSetBit(left + 1);
        if (left >= 0) {
            text.append(document.separator(left, next));
        }
        while (next != right) {
            int segment = next;
            next = kept.nextSetBit(segment + 1);
            text.append(document.body(segment)).append(document.separator(segment, next));
        }
        return jointTokens.computeIfAbsent(text.append(after).toString(), indexed.encoding()::count);
    }
}
