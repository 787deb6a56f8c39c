package dev.capc.compress;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A document ranked for one query: the passages that match it first, then the rest in the query-agnostic order. */
public final class QueryMatch {
    private final IndexedDocument indexed;
    private final Steps steps;
    private final Lookup lookup;

    QueryMatch(IndexedDocument indexed, Steps steps, Lookup lookup) {
        this.indexed = indexed;
        this.steps = steps;
        this.lookup = lookup;
    }

    public Ranking ranking() {
        return new Ranking(indexed, steps);
    }

    public Lookup lookup() {
        return lookup;
    }

    /**
     * The least budget at which each of these segments is kept. It adds up segment sizes, which is far quicker than
     * {@link #ranking()} and differs from it only by a few tokens at the joints.
     */
    public Map<Integer, Integer> budgetsToKeep(Set<Integer> segments) {
        int[] totals = new int[steps.count()];
        int[] running = {0};
        for (int step = 0; step < totals.length; step++) {
            steps.forEachIn(step, segment -> running[0] += indexed.size(segment));
            totals[step] = step < steps.forced() ? 0 : Math.min(running[0], indexed.tokens());
        }
        Map<Integer, Integer> budgets = new HashMap<>();
        for (int segment : segments) {
            int step = steps.stepOf(segment);
            budgets.put(segment, step == Steps.NEVER ? Integer.MAX_VALUE : totals[step]);
        }
        return budgets;
    }
}
