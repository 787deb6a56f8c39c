package dev.capc.compress;

import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.stream.IntStream;

/** What a compression must keep, must drop, or must keep together, however its passages are ranked. */
public final class KeepRules {
    private final Document document;
    private final Marks.Mark[] marks;
    private final int[] closers;
    private final int[] inTextOrder;

    KeepRules(IndexedDocument indexed, Marks marks) {
        document = indexed.document();
        this.marks = marks.resolve(document);
        closers = new int[document.size()];
        inTextOrder = IntStream.range(0, document.size()).toArray();
        for (int i : inTextOrder) {
            if (document.segments().get(i).kind() == Segment.Kind.CLOSER) {
                closers[document.segments().get(i).parent()] = i;
            }
        }
    }

    public Marks.Mark mark(int segment) {
        return marks[segment];
    }

    /**
     * @param matches segments that a query asks for, best first
     * @param order the rest, in falling order of worth
     */
    Steps steps(int[] matches, int[] order) {
        return new Steps(document, marks, closers, matches, order, inTextOrder);
    }
}
