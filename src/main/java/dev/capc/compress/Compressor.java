package dev.capc.compress;

import dev.capc.text.segment.Segment;
import dev.capc.text.token.TokenScale;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Compresses one document, without a query or for one. Immutable. */
public final class Compressor {
    /** How much of its neighbours' match a passage shares: the answer often sits beside the matching words. */
    private static final double[] NEIGHBOUR_SHARE = {0.25, 0.1};

    private static final double HEADING_SHARE = 0.3;

    private final IndexedDocument indexed;
    private final KeepRules rules;
    private final int[] order;
    private final Ranking ranking;

    public Compressor(IndexedDocument indexed, Method method, Marks marks) {
        this.indexed = indexed;
        rules = new KeepRules(indexed, marks);
        order = method == Method.COVERAGE
                ? CoverageOrder.of(indexed)
                : IntStream.range(0, indexed.document().size()).toArray();
        ranking = new Ranking(indexed, steps(new int[0]));
    }

    /** The encoding tokens that a ratio allows, when the model counts with this tokenizer. */
    public int budget(double ratio, TokenScale tokenizer) {
        return ratio <= 1 ? indexed.tokens() : tokenizer.unscale((int) (tokenizer.scale(indexed.tokens()) / ratio));
    }

    public IndexedDocument indexed() {
        return indexed;
    }

    public Marks.Mark mark(int segment) {
        return rules.mark(segment);
    }

    public KeepRules rules() {
        return rules;
    }

    /** The query-agnostic ranking, whose text can be cached. */
    public Ranking ranking() {
        return ranking;
    }

    public QueryMatch match(String query) {
        double[] direct = indexed.index().scores(query);
        long[] scored = new long[direct.length];
        int count = 0;
        for (int i = 0; i < direct.length; i++) {
            Segment segment = indexed.document().segments().get(i);
            double score =
                    direct[i] + (segment.parent() == Segment.NO_PARENT ? 0 : HEADING_SHARE * direct[segment.parent()]);
            for (int away = 1; away <= NEIGHBOUR_SHARE.length; away++) {
                score += NEIGHBOUR_SHARE[away - 1]
                        * Math.max(i >= away ? direct[i - away] : 0, i + away < direct.length ? direct[i + away] : 0);
            }
            if (score > 0 && segment.kind().isContent() && mark(i) != Marks.Mark.DROPPED) {
                // Positive floats order like their bits, so one primitive sort ranks by score, then by place.
                scored[count++] = (long) (Integer.MAX_VALUE - Float.floatToIntBits((float) score)) << 32 | i;
            }
        }
        Arrays.sort(scored, 0, count);
        int[] matches = new int[count];
        Arrays.setAll(matches, i -> (int) scored[i]);
        return new QueryMatch(indexed, steps(matches), Lookup.of(indexed, matches));
    }

    private Steps steps(int[] first) {
        return rules.steps(first, order);
    }
}
