package dev.capc.compress;

import dev.capc.text.search.PassageIndex;
import dev.capc.text.search.Titles;
import java.util.Arrays;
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
        Lookup lookup = new Lookup(dropped);
        int[] sizeWith = new int[passages.size()];
        sizes = new int[Math.min(order.length, EXACT_STEPS) + 1];
        sizes[0] = always;
        for (int step = 0; step < order.length; step++) {
            lookup.addWithin(order[step], Integer.MAX_VALUE);
            int part = dropped.tokens(order[step]) == 0 ? Titles.NONE : order[step];
            for (;
                    part != Titles.NONE && sizeWith[part] == 0;
                    part = passages.get(part).title()) {
                sizeWith[part] = always + lookup.tokens();
            }
            if (step + 1 < sizes.length) {
                sizes[step + 1] = always + lookup.tokens();
            }
        }
        mostTokens = always + lookup.tokens();
        for (int segment : watched) {
            if (dropped.prefix().keeps(segment)) {
                budgets.put(segment, 0);
            } else if (lookup.sends(segment)) {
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
