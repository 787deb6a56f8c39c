package dev.capc.compress;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** An order of passages. Each step adds one, together with all that it cannot be kept without. */
final class Steps {
    static final int NEVER = Integer.MAX_VALUE;

    private final Companions companions;
    private final int[] stepOf;
    private final int[] segments;

    /** Where each step's segments begin in {@link #segments}. */
    private final int[] starts;

    private final int forced;
    private int count;
    private int added;

    interface Companions {
        void forEach(int segment, IntConsumer action);
    }

    /**
     * @param first segments that are taken whatever the budget
     * @param orders passages in falling order of worth, list after list; repeats are passed over
     */
    Steps(int size, Companions companions, int[] first, IntPredicate allowed, int[]... orders) {
        this.companions = companions;
        stepOf = new int[size];
        segments = new int[size];
        starts = new int[size + 1];
        Arrays.fill(stepOf, NEVER);
        IntConsumer take = this::take;
        for (int segment : first) {
            step(segment, take);
        }
        forced = count;
        for (int[] order : orders) {
            for (int segment : order) {
                if (allowed.test(segment)) {
                    step(segment, take);
                }
            }
        }
    }

    private void step(int segment, IntConsumer take) {
        if (stepOf[segment] == NEVER) {
            take(segment);
            for (int i = starts[count]; i < added; i++) {
                companions.forEach(segments[i], take);
            }
            starts[++count] = added;
        }
    }

    private void take(int segment) {
        if (stepOf[segment] == NEVER) {
            stepOf[segment] = count;
            segments[added++] = segment;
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
        return added == segments.length;
    }

    void forEachIn(int step, IntConsumer action) {
        for (int i = starts[step]; i < starts[step + 1]; i++) {
            action.accept(segments[i]);
        }
    }
}
