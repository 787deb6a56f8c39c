package dev.capc.compress;

import dev.capc.text.search.PassageIndex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A document's passages, ranked for one query. */
public final class QueryMatch {
    private final Compressor compressor;
    private final String query;
    private final int[] matches;

    QueryMatch(Compressor compressor, List<String> userTurns) {
        this.compressor = compressor;
        query = userTurns.get(userTurns.size() - 1);
        matches = PassageIndex.bestFirst(compressor.indexed().passages().scores(userTurns));
    }

    /** The best passages, as many as any lookup considers. */
    public int[] best() {
        return Arrays.copyOf(matches, Math.min(matches.length, Lookup.MOST_MATCHES));
    }

    /** What CAPC + lookup adds to a prefix. Budgets are in encoding tokens. */
    public Lookup lookup(Ranking.Selection prefix, int budget) {
        return Lookup.ofMatches(compressor.dropped(prefix), matches, budget);
    }

    /** What query-aware adds to the text that is always sent, for the two to fit the budget. */
    public Lookup filling(int budget) {
        DroppedText dropped = compressor.droppable();
        return Lookup.filling(dropped, everyPassage(), budget - dropped.prefix().tokens());
    }

    /** What {@link #filling} does at every budget. */
    public FillingSteps fillingSteps(Set<Integer> watched) {
        return new FillingSteps(compressor.droppable(), everyPassage(), watched);
    }

    /** The same order as a shortened document, which keeps the original's shape and can end within a passage. */
    public Ranking ranking() {
        IndexedDocument indexed = compressor.indexed();
        double[] scores = indexed.index().scores(query);
        int[] segments = Arrays.stream(everyPassage())
                .mapToObj(indexed.passages()::get)
                .flatMap(passage -> IntStream.rangeClosed(passage.first(), passage.last())
                        .boxed()
                        .sorted(Comparator.comparingDouble(segment -> -scores[segment])))
                .mapToInt(segment -> segment)
                .toArray();
        return compressor.rankingWithFirst(segments);
    }

    /** The matches, then the rest in the document's order. */
    private int[] everyPassage() {
        PassageIndex passages = compressor.indexed().passages();
        boolean[] matched = new boolean[passages.size()];
        int[] order = Arrays.copyOf(matches, passages.size());
        int count = matches.length;
        for (int match : matches) {
            matched[match] = true;
        }
        for (int i = 0; i < matched.length; i++) {
            if (!matched[i] && !passages.isTitle(i)) {
                order[count++] = i;
            }
        }
        return Arrays.copyOf(order, count);
    }
}
