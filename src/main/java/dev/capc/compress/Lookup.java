package dev.capc.compress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The lookup of strategy E: the dropped passages that best match one query, to send after the breakpoint. */
public final class Lookup {
    private static final int MOST_CANDIDATES = 1000;
    /** With less room than this left, the search ends. */
    private static final int SMALLEST_PASSAGE = 12;

    private final IndexedDocument indexed;
    private final int[] candidates;

    private Lookup(IndexedDocument indexed, int[] candidates) {
        this.indexed = indexed;
        this.candidates = candidates;
    }

    static Lookup of(IndexedDocument indexed, int[] bestFirst) {
        return new Lookup(indexed, Arrays.copyOf(bestFirst, Math.min(bestFirst.length, MOST_CANDIDATES)));
    }

    /** Best first, within a budget of encoding tokens. */
    public List<Integer> passages(Ranking.Selection cached, int budget) {
        List<Integer> chosen = new ArrayList<>();
        int room = budget;
        for (int i = 0; i < candidates.length && room >= SMALLEST_PASSAGE; i++) {
            int size = indexed.size(candidates[i]) + 1;
            if (size <= room && !cached.keeps(candidates[i])) {
                chosen.add(candidates[i]);
                room -= size;
            }
        }
        return chosen;
    }

    /** The passages in the document's order, checked against the budget by counting them afresh. */
    public String text(Ranking.Selection cached, int budget) {
        return text(cached, budget, indexed.document()::body);
    }

    /** @param wording how a segment is written out */
    public String text(Ranking.Selection cached, int budget, IntFunction<String> wording) {
        List<Integer> chosen = passages(cached, budget);
        while (true) {
            String text = chosen.stream().sorted().map(wording::apply).collect(Collectors.joining("\n"));
            if (indexed.encoding().count(text) <= budget) {
                return text;
            }
            chosen.remove(chosen.size() - 1);
        }
    }
}
