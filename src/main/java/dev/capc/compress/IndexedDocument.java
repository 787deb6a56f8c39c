package dev.capc.compress;

import dev.capc.text.Progress;
import dev.capc.text.search.TermIndex;
import dev.capc.text.segment.Document;
import dev.capc.text.token.Encoding;
import java.util.Arrays;

/** A document with its tokens counted and its terms indexed: the slow work, done once. */
public final class IndexedDocument {
    private static final int REPORT_EVERY = 2048;

    private final Document document;
    private final Encoding encoding;
    private final TermIndex index;
    private final int[] coreStarts;
    private final int[] coreEnds;
    private final int[] coreTokens;
    private final int[] sizes;
    private final int tokens;

    /**
     * Each segment has a core, between its first and last word ends. No token spans a word end, so the core counts the
     * same whatever is put beside it, and only the short stretches between cores need counting again.
     */
    public IndexedDocument(Document document, Encoding encoding, Progress progress) {
        this.document = document;
        this.encoding = encoding;
        progress.report("Indexing", -1);
        index = new TermIndex(document.size(), document::body);
        coreStarts = new int[document.size()];
        coreEnds = new int[document.size()];
        coreTokens = new int[document.size()];
        sizes = new int[document.size()];
        String text = document.text();
        int counted = 0;
        int last = 0;
        int wordless = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (i % REPORT_EVERY == 0) {
                progress.report("Counting tokens", (double) i / sizes.length);
            }
            findCore(i);
            if (hasCore(i)) {
                coreTokens[i] = encoding.count(text.substring(coreStarts[i], coreEnds[i]));
                sizes[i] = encoding.count(text.substring(counted, coreStarts[i])) + coreTokens[i] - wordless;
                counted = coreEnds[i];
                wordless = 0;
            } else {
                sizes[i] = encoding.count(document.body(i));
                wordless += sizes[i];
            }
            last = i;
        }
        sizes[last] += encoding.count(text.substring(counted)) - wordless;
        tokens = Arrays.stream(sizes).sum();
    }

    private void findCore(int segment) {
        int first = document.segments().get(segment).start() + 1;
        // Where white space follows the body, it does so in every joined text too, so the body's end counts.
        int last = Math.min(
                document.bodyEnd(segment), document.segments().get(segment).end() - 1);
        while (first <= last && !endsWord(first)) {
            first++;
        }
        while (last > first && !endsWord(last)) {
            last--;
        }
        coreStarts[segment] = first;
        coreEnds[segment] = last;
    }

    private boolean endsWord(int offset) {
        char before = document.text().charAt(offset - 1);
        char next = document.text().charAt(offset);
        boolean separates =
                next < 128 ? !Character.isLetterOrDigit(next) && next != '\'' : "。，、！？；：".indexOf(next) >= 0;
        return separates && Character.isLetterOrDigit(before);
    }

    public Document document() {
        return document;
    }

    public Encoding encoding() {
        return encoding;
    }

    public TermIndex index() {
        return index;
    }

    /** Of the whole text, in the encoding. */
    public int tokens() {
        return tokens;
    }

    /** The segment's share of {@link #tokens()}. */
    public int size(int segment) {
        return Math.max(1, sizes[segment]);
    }

    boolean hasCore(int segment) {
        return coreStarts[segment] <= coreEnds[segment];
    }

    int coreTokens(int segment) {
        return coreTokens[segment];
    }

    int coreStart(int segment) {
        return coreStarts[segment];
    }

    int coreEnd(int segment) {
        return coreEnds[segment];
    }
}
