package dev.capc.quality;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A point is dominated if another costs no more and scores no less, and is better in one of the two. */
public final class Pareto {
    private Pareto() {}

    /** The undominated points, cheapest first. */
    public static <T> List<T> frontier(Collection<T> points, ToDoubleFunction<T> cost, ToDoubleFunction<T> score) {
        List<T> sorted = new ArrayList<>(points);
        sorted.sort(Comparator.comparingDouble(cost)
                .thenComparing(Comparator.comparingDouble(score).reversed()));
        List<T> frontier = new ArrayList<>();
        for (T point : sorted) {
            T best = frontier.isEmpty() ? point : frontier.get(frontier.size() - 1);
            if (score.applyAsDouble(point) > score.applyAsDouble(best)
                    || (score.applyAsDouble(point) == score.applyAsDouble(best)
                            && cost.applyAsDouble(point) == cost.applyAsDouble(best))) {
                frontier.add(point);
            }
        }
        return frontier;
    }
}
