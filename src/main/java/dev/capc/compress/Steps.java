package dev.capc.compress;

import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** An order of passages, with each heading put before its first passage and each closer beside its opener. */
final class Steps {
    static final int NEVER = Integer.MAX_VALUE;

    private final Document document;
    private final int[] closers;
    private final int[] stepOf;
    private final int[] segments;
    private int count;
    private final int forced;

    /** @param orders passages in falling order of worth, list after list; repeats are passed over */
    Steps(Document document, Marks.Mark[] marks, int[] closers, int[]... orders) {
        this.document = document;
        this.closers = closers;
        stepOf = new int[document.size()];
        segments = new int[document.size()];
        Arrays.fill(stepOf, NEVER);
        for (int i = 0; i < marks.length; i++) {
            if (marks[i] == Marks.Mark.PINNED) {
                add(i);
            }
        }
        forced = count;
        for (int[] order : orders) {
            for (int segment : order) {
                if (marks[segment] != Marks.Mark.DROPPED) {
                    add(segment);
                }
            }
        }
    }

    private void add(int segment) {
        if (stepOf[segment] != NEVER) {
            return;
        }
        int parent = document.segments().get(segment).parent();
        if (parent != Segment.NO_PARENT) {
            add(parent);
        }
        if (stepOf[segment] == NEVER) {
            stepOf[segment] = count;
            if (closers[segment] > 0) {
                stepOf[closers[segment]] = count;
            }
            segments[count++] = segment;
        }
    }

    int count() {
        return count;
    }

    /** How many of the first steps are taken whatever the budget. */
    int forced() {
        return forced;
    }

    int stepOf(int segment) {
        return stepOf[segment];
    }

    boolean coversEverything() {
        return Arrays.stream(stepOf).noneMatch(step -> step == NEVER);
    }

    void forEachIn(int step, IntConsumer action) {
        action.accept(segments[step]);
        if (closers[segments[step]] > 0) {
            action.accept(closers[segments[step]]);
        }
    }
}
