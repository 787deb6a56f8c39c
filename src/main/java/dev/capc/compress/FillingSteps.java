package dev.capc.compress;

import dev.capc.text.search.PassageIndex;
import dev.capc.text.search.Titles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What query-aware sends for one question at any budget, from one pass. Sizes are in encoding tokens. */
public final class FillingSteps {
    /** Past this many passages, one more is under 0.5% of what is sent, and sizes are no longer kept. */
    private static final int EXACT_STEPS = 250;

    private final int[] sizes;
    private final int mostTokens;
    private final Map<Integer, Integer> budgets = new HashMap<>();

    /** @param watched the segments that {@link #sends} will be asked about */
    FillingSteps(DroppedText dropped, int[] order, Set<Integer> watched) {
        PassageIndex passages = dropped.passages();
        int always = dropped.prefix().tokens();
        BitSet awaited = new BitSet();
        watched.stream().filter(dropped::sends).forEach(segment -> awaited.set(passages.passageOf(segment)));
        int[] sizeWith = new int[passages.size()];
        sizes = new int[Math.min(order.length, EXACT_STEPS) + 1];
        sizes[0] = always;
        int total = always;
        for (int step = 0; step < order.length && (step < EXACT_STEPS || !awaited.isEmpty()); step++) {
            int first = dropped.tokens(order[step]) == 0 ? Titles.NONE : order[step];
            for (int part = first;
                    part != Titles.NONE && sizeWith[part] == 0;
                    part = passages.get(part).title()) {
                total += dropped.tokens(part);
            }
            for (int part = first;
                    part != Titles.NONE && sizeWith[part] == 0;
                    part = passages.get(part).title()) {
                sizeWith[part] = total;
                awaited.clear(part);
            }
            if (step + 1 < sizes.length) {
                sizes[step + 1] = total;
            }
        }
        mostTokens = always + dropped.allTokens();
        for (int segment : watched) {
            if (dropped.prefix().keeps(segment)) {
                budgets.put(segment, 0);
            } else if (dropped.sends(segment) && sizeWith[passages.passageOf(segment)] > 0) {
                budgets.put(segment, sizeWith[passages.passageOf(segment)]);
            }
        }
    }

    public boolean sends(int segment, int budget) {
        Integer needed = budgets.get(segment);
        return needed != null && needed <= budget;
    }

    public int tokens(int budget) {
        if (budget >= sizes[sizes.length - 1]) {
            return Math.min(budget, mostTokens);
        }
        int found = Arrays.binarySearch(sizes, budget);
        return sizes[found >= 0 ? found : Math.max(0, -found - 2)];
    }
}
