package dev.capc.text.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Which terms each passage holds, and BM25 search over them. */
public final class TermIndex {
    private static final double SATURATION = 1.2;
    private static final double LENGTH_WEIGHT = 0.6;

    private final Map<String, Integer> ids = new HashMap<>();
    private final int[][] termsByPassage;
    /** For each term, its passages in order, once for every occurrence. */
    private final int[][] occurrences;

    private final double[] rarity;
    private final int[] lengths;
    private final double meanLength;

    /** Receives a term's weight in each passage that holds it. */
    interface WeightSink {
        void weight(int passage, double weight);
    }

    public TermIndex(int passages, IntFunction<String> passage) {
        this(i -> Terms.of(passage.apply(i)), passages);
    }

    /** @param terms is asked for each passage in order */
    static TermIndex ofTerms(int passages, IntFunction<List<String>> terms) {
        return new TermIndex(terms, passages);
    }

    private TermIndex(IntFunction<List<String>> termsOf, int passages) {
        int[][] all = new int[passages][];
        lengths = new int[passages];
        for (int i = 0; i < passages; i++) {
            List<String> terms = termsOf.apply(i);
            all[i] = new int[terms.size()];
            for (int t = 0; t < all[i].length; t++) {
                all[i][t] = ids.computeIfAbsent(terms.get(t), term -> ids.size());
            }
            lengths[i] = all[i].length;
        }
        meanLength = Math.max(1, Arrays.stream(lengths).average().orElse(1));
        int[] counts = new int[ids.size()];
        for (int[] terms : all) {
            for (int term : terms) {
                counts[term]++;
            }
        }
        occurrences = new int[counts.length][];
        Arrays.setAll(occurrences, term -> new int[counts[term]]);
        Arrays.fill(counts, 0);
        int[] holders = new int[counts.length];
        termsByPassage = new int[passages][];
        for (int i = 0; i < passages; i++) {
            int distinct = 0;
            for (int term : all[i]) {
                if (counts[term] == 0 || occurrences[term][counts[term] - 1] != i) {
                    all[i][distinct++] = term;
                    holders[term]++;
                }
                occurrences[term][counts[term]++] = i;
            }
            termsByPassage[i] = Arrays.copyOf(all[i], distinct);
        }
        rarity = Arrays.stream(holders)
                .mapToDouble(n -> StrictMath.log(1 + (passages - n + 0.5) / (n + 0.5)))
                .toArray();
    }

    public int vocabularySize() {
        return occurrences.length;
    }

    /** The passage's distinct terms. Callers must not change the array. */
    public int[] terms(int passage) {
        return termsByPassage[passage];
    }

    public int frequency(int term) {
        return occurrences[term].length;
    }

    /** Inverse document frequency. */
    public double rarity(int term) {
        return rarity[term];
    }

    /** Each passage's BM25 score; 0 where it shares no term with the query. */
    public double[] scores(String query) {
        double[] scores = new double[lengths.length];
        for (String word : new LinkedHashSet<>(Terms.of(query))) {
            forEachWeight(word, (passage, weight) -> scores[passage] += weight);
        }
        return scores;
    }

    Set<String> vocabulary() {
        return Collections.unmodifiableSet(ids.keySet());
    }

    void forEachWeight(String word, WeightSink sink) {
        Integer term = ids.get(word);
        if (term == null) {
            return;
        }
        int[] found = occurrences[term];
        int count = 0;
        for (int i = 0; i < found.length; i++) {
            count++;
            if (i + 1 == found.length || found[i + 1] != found[i]) {
                double norm = 1 - LENGTH_WEIGHT + LENGTH_WEIGHT * lengths[found[i]] / meanLength;
                sink.weight(found[i], rarity[term] * count * (SATURATION + 1) / (count + SATURATION * norm));
                count = 0;
            }
        }
    }
}
