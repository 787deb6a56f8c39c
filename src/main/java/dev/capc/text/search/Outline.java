package dev.capc.text.search;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.BitSet;

/** The title over each segment: a heading, or a short line set above a paragraph as plain text marks its titles. */
public final class Outline {
    public static final int NO_TITLE = -1;
    private static final int LONGEST_PLAIN_TITLE = 120;

    private final Document document;
    private final int[] titles;
    private final BitSet areTitles = new BitSet();

    public Outline(Document document) {
        this.document = document;
        titles = new int[document.size()];
        int plainTitle = NO_TITLE;
        for (int i = 0; i < titles.length; i++) {
            int heading = headingOver(i);
            if (plainTitle != NO_TITLE && headingOver(plainTitle) != heading) {
                plainTitle = NO_TITLE;
            }
            boolean isPlainTitle = looksLikeATitle(i);
            titles[i] = plainTitle == NO_TITLE || isPlainTitle || isHeading(i) ? heading : plainTitle;
            if (isPlainTitle || isHeading(i)) {
                plainTitle = isPlainTitle ? i : NO_TITLE;
            }
            if (titles[i] != NO_TITLE) {
                areTitles.set(titles[i]);
            }
        }
    }

    /** The nearest title, or {@link #NO_TITLE}. */
    public int titleOver(int segment) {
        return titles[segment];
    }

    /** Whether anything stands under it. */
    public boolean isTitle(int segment) {
        return areTitles.get(segment);
    }

    /** The nearest title that the document's syntax marks as one, or {@link #NO_TITLE}. */
    public int headingOver(int segment) {
        int parent = document.segments().get(segment).parent();
        return parent == Segment.NO_PARENT ? NO_TITLE : isHeading(parent) ? parent : headingOver(parent);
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
