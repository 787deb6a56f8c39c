package dev.capc.compress;

import dev.capc.text.segment.Document;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The exact token count of a growing selection, kept by recounting only the joints that each addition changes. */
final class TokenLedger {
    /** Bounds the work on text with no words at all. The count is then close, and exports check it. */
    private static final int MOST_WORDLESS_NEIGHBOURS = 6;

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
        for (int i = 0; i < MOST_WORDLESS_NEIGHBOURS && left >= 0 && !indexed.hasCore(left); i++) {
            left = kept.previousSetBit(left - 1);
        }
        int right = kept.nextSetBit(segment);
        for (int i = 0; i < MOST_WORDLESS_NEIGHBOURS && right >= 0 && !indexed.hasCore(right); i++) {
            right = kept.nextSetBit(right + 1);
        }
        tokens -= joint(left, right);
        kept.set(segment);
        tokens += indexed.hasCore(segment)
                ? joint(left, segment) + indexed.coreTokens(segment) + joint(segment, right)
                : joint(left, right);
    }

    /** Counts what is kept between two cores; -1 stands for the start or the end of the text. */
    private int joint(int left, int right) {
        StringBuilder text = new StringBuilder();
        int next = kept.nextSetBit(left + 1);
        if (left >= 0) {
            int from = indexed.hasCore(left) ? indexed.coreEnd(left) : document.bodyEnd(left);
            text.append(document.text(), from, document.bodyEnd(left)).append(document.separator(left, next));
        }
        while (next != right) {
            int segment = next;
            next = kept.nextSetBit(segment + 1);
            text.append(document.body(segment)).append(document.separator(segment, next));
        }
        if (right >= 0 && indexed.hasCore(right)) {
            text.append(document.text(), document.segments().get(right).start(), indexed.coreStart(right));
        }
        return jointTokens.computeIfAbsent(text.toString(), indexed.encoding()::count);
    }
}
