package dev.capc.text.search;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.BitSet;

/** The title over each segment: a heading, or a short line set above a paragraph as plain text marks its titles. */
public final class Titles {
    public static final int NONE = -1;
    private static final int LONGEST_PLAIN_TITLE = 120;

    private final Document document;
    private final int[] titles;
    private final BitSet areTitles = new BitSet();

    public Titles(Document document) {
        this.document = document;
        titles = new int[document.size()];
        int plainTitle = NONE;
        for (int i = 0; i < titles.length; i++) {
            int heading = headingOver(i);
            if (plainTitle != NONE && headingOver(plainTitle) != heading) {
                plainTitle = NONE;
            }
            boolean isPlainTitle = looksLikeATitle(i);
            titles[i] = plainTitle == NONE || isPlainTitle || isHeading(i) ? heading : plainTitle;
            if (isPlainTitle || isHeading(i)) {
                plainTitle = isPlainTitle ? i : NONE;
            }
            if (titles[i] != NONE) {
                areTitles.set(titles[i]);
            }
        }
    }

    /** The nearest title, or {@link #NONE}. */
    public int titleOver(int segment) {
        return titles[segment];
    }

    /** Whether anything stands under it. */
    public boolean isTitle(int segment) {
        return areTitles.get(segment);
    }

    /** The nearest title that the document's syntax marks as one, or {@link #NONE}. */
    public int headingOver(int segment) {
        int parent = document.segments().get(segment).parent();
        return parent == Segment.NO_PARENT ? NONE : isHeading(parent) ? parent : headingOver(parent);
    }

    private boolean isHeading(int segment) {
        return document.segments().get(segment).kind() == Segment.Kind.HEADING;
    }

    private boolean looksLikeATitle(int segment) {
        Segment line = document.segments().get(segment);
        int end = document.bodyEnd(segment);
        if (document.source().syntax() != Syntax.PROSE
                || line.kind() != Segment.Kind.SENTENCE
                || segment + 1 == document.size()
                || end == line.start()
                || end - line.start() > LONGEST_PLAIN_TITLE) {
            return false;
        }
        String text = document.text();
        return (segment == 0 || text.startsWith("\n\n", line.start() - 2))
                && line.end() == end + 1
                && text.charAt(end) == '\n'
                && ".,;。".indexOf(text.charAt(end - 1)) < 0
                && !isHeading(segment + 1);
    }
}
