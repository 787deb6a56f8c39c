package dev.capc.tools;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The order in which tools earn a place in the prefix: those that the user has pinned there, then by their chance of use against their cost. */
final class LoadOrder {
    private final List<Integer> order;
    private final int[] ranks;
    private final int[] ranksWithOneUseLess;
    private final int fewest;
    private final int most;
    private final int paying;

    /** @param pin 1 for loaded, −1 for deferred
     * @param worth its chance of use over the chance at which loading it pays */
    private record Claim(int pin, double worth, int uses, int tool) {
        static final Comparator<Claim> FIRST = Comparator.comparingInt(Claim::pin)
                .thenComparingDouble(Claim::worth)
                .thenComparingInt(Claim::uses)
                .reversed()
                .thenComparingInt(Claim::tool);
    }

    /** @param threshold for each tool, the chance of use above which it costs less loaded */
    LoadOrder(ToolIndex index, Map<String, Boolean> pins, IntToDoubleFunction threshold) {
        int size = index.catalogue().size();
        BiFunction<Integer, Integer, Claim> claim = (tool, uses) -> {
            Boolean pin = pins.get(index.catalogue().get(tool).name());
            // One use may be chance, so it is not counted.
            double worth = uses < 2 ? 0 : (uses - 1.0) / index.past().tasks().size() / threshold.applyAsDouble(tool);
            return new Claim(pin == null ? 0 : pin ? 1 : -1, worth, uses, tool);
        };
        List<Claim> claims = IntStream.range(0, size)
                .mapToObj(tool -> claim.apply(tool, index.uses(tool)))
                .sorted(Claim.FIRST)
                .toList();
        order = claims.stream().map(Claim::tool).toList();
        ranks = new int[size];
        IntStream.range(0, size).forEach(rank -> ranks[order.get(rank)] = rank);
        fewest = (int) claims.stream().filter(one -> one.pin > 0).count();
        most = (int) claims.stream().filter(one -> one.pin >= 0).count();
        paying = (int) claims.stream()
                .filter(one -> one.pin > 0 || (one.pin == 0 && one.worth > 1))
                .count();
        ranksWithOneUseLess = new int[size];
        Arrays.setAll(
                ranksWithOneUseLess,
                tool -> index.uses(tool) == 0
                        ? ranks[tool]
                        : -Collections.binarySearch(claims, claim.apply(tool, index.uses(tool) - 1), Claim.FIRST) - 2);
    }

    int tool(int rank) {
        return order.get(rank);
    }

    /** A tool is loaded when more than this many are. */
    int rank(int tool) {
        return ranks[tool];
    }

    /** The rank that it would have without one of the tasks that used it. A task is priced by this, or it would vouch for itself. */
    int rankUnseen(int tool) {
        return ranksWithOneUseLess[tool];
    }

    /** The fewest that the pins allow to be loaded, and then the most. */
    int fewest() {
        return fewest;
    }

    int most() {
        return most;
    }

    /** How many cost less loaded than deferred, or are pinned there. */
    int paying() {
        return paying;
    }
}
