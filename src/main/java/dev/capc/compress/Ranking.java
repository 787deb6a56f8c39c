package dev.capc.compress;

import java.util.BitSet;

/** Segments in the order that they are added. Every compression is a beginning of that order, so they nest. */
public final class Ranking {
    private final IndexedDocument indexed;
    private final Steps steps;
    /** The token count after each number of steps. */
    private final int[] tokens;
    /** Its running maximum: adding text can, rarely, merge tokens. */
    private final int[] ceilings;

    Ranking(IndexedDocument indexed, Steps steps) {
        this.indexed = indexed;
        this.steps = steps;
        tokens = new int[steps.count() + 1];
        ceilings = new int[tokens.length];
        TokenLedger ledger = new TokenLedger(indexed);
        for (int step = 0; step < steps.count(); step++) {
            steps.forEachIn(step, ledger::add);
            tokens[step + 1] = ledger.tokens();
            ceilings[step + 1] = Math.max(ceilings[step], ledger.tokens());
        }
        if (steps.coversEverything()) {
            tokens[steps.count()] = indexed.tokens();
        }
    }

    /** As much as fits a budget of encoding tokens. Pinned text stays even when it alone is over. */
    public Selection within(int budget) {
        int low = steps.forced();
        int high = steps.count();
        if (tokens[high] <= budget) {
            low = high;
        }
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (ceilings[middle] <= budget) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return new Selection(this, low, tokens[low]);
    }

    /** The text for a budget, checked by counting it afresh. */
    public Compressed text(int budget) {
        for (int target = budget; ; ) {
            Selection selection = within(target);
            String text = indexed.document().join(selection.segments());
            int counted = indexed.encoding().count(text);
            if (counted <= budget || selection.steps == steps.forced()) {
                return new Compressed(text, counted);
            }
            target = selection.tokens - (counted - budget);
        }
    }

    /** @param tokens in the encoding */
    public record Compressed(String text, int tokens) {}

    /** @param tokens in the encoding */
    public record Selection(Ranking ranking, int steps, int tokens) {
        public boolean keeps(int segment) {
            return ranking.steps.stepOf(segment) < steps;
        }

        public BitSet segments() {
            BitSet kept = new BitSet();
            for (int step = 0; step < steps; step++) {
                ranking.steps.forEachIn(step, kept::set);
            }
            return kept;
        }
    }
}
