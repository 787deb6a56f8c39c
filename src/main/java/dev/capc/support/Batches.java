package dev.capc.support;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Does one thing to many items on every core, and reports from the caller's own thread. */
public final class Batches {
    private static final int SIZE = 256;

    private Batches() {}
    /** The results are in the items' order. */
    public static <T, R> List<R> map(List<T> items, String step, Progress progress, Function<T, R> work) {
        List<R> results = new ArrayList<>(items.size());
        for (int from = 0; from < items.size(); from += SIZE) {
            progress.report(step, (double) from / items.size());
            results.addAll(items.subList(from, Math.min(items.size(), from + SIZE)).parallelStream()
                    .map(work)
                    .toList());
        }
        return results;
    }
}
