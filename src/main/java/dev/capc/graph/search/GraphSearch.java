package dev.capc.graph.search;

import dev.capc.support.Memo;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Layer 2: the nodes that best match a question, with their source. The model is loaded when first needed. */
public final class GraphSearch {
    /** How many hits CAPC sends. */
    public static final int HITS = 5;

    /** The usual constant of reciprocal rank fusion. */
    private static final double FUSION = 60;

    private static final int CANDIDATES = 200;
    private static final int QUERY_LENGTH = 1000;

    private final SearchPool pool;
    private final VectorStore store;
    private final Memo<Boolean, float[][]> vectors = new Memo<>();
    private final Memo<String, double[]> similarity = new Memo<>();
    private volatile String modelProblem = "";

    public GraphSearch(SearchPool pool, VectorStore store) {
        this.pool = pool;
        this.store = store;
    }

    /** Best first. A node is passed over if a better hit already shows most of its lines. */
    public List<GraphHit> find(String query, Matching matching, int count, Progress progress) {
        List<SearchPool.Item> chosen = new ArrayList<>();
        for (int index : ranking(query, matching, Math.max(CANDIDATES, 10 * count), progress)) {
            SearchPool.Item item = pool.items().get(index);
            if (chosen.size() < count && chosen.stream().noneMatch(better -> overlap(better, item))) {
                chosen.add(item);
            }
        }
        return chosen.stream().map(pool::hit).toList();
    }

    /** Loads the model and embeds the nodes that have no cached vector, so that the next question is quick. */
    public void prepare(Progress progress) {
        ranking("", Matching.MEANING, 1, progress);
    }

    private static boolean overlap(SearchPool.Item better, SearchPool.Item item) {
        return better.line() > 0
                && item.line() > 0
                && Objects.equals(better.file(), item.file())
                && Math.abs(item.line() - better.line()) < SourceLines.EXCERPT / 2;
    }

    private List<Integer> ranking(String query, Matching matching, int depth, Progress progress) {
        List<double[]> measures = new ArrayList<>();
        if (matching != Matching.WORDS && !pool.items().isEmpty() && usesModel()) {
            try {
                measures.add(similarity.get(query, progress, () -> similarities(query, progress)));
            } catch (Embedder.Unavailable e) {
                modelProblem = "The bge-small model is not used, because " + e.getMessage()
                        + ". Nodes are matched by their words alone.";
            }
        }
        if (matching != Matching.MEANING || measures.isEmpty()) {
            measures.add(pool.wordScores(query));
        }
        double[] fused = new double[pool.items().size()];
        for (double[] scores : measures) {
            List<Integer> best = best(scores, depth);
            for (int rank = 0; rank < best.size(); rank++) {
                fused[best.get(rank)] += 1 / (FUSION + rank + 1);
            }
        }
        return best(fused, depth);
    }

    private double[] similarities(String query, Progress progress) {
        float[][] all = vectors.get(
                true,
                progress,
                () -> store.vectors(
                        pool.items().stream().map(SearchPool.Item::gist).toList(),
                        text -> Embedder.embed(text, progress),
                        progress));
        float[] asked = Embedder.embed(Embedder.QUERY_PREFIX + NumberFormats.excerpt(query, QUERY_LENGTH), progress);
        double[] scores = new double[all.length];
        for (int i = 0; i < all.length; i++) {
            // Starting at 1 keeps every cosine above zero, which stands for no match.
            float sum = 1;
            for (int d = 0; d < asked.length; d++) {
                sum += asked[d] * all[i][d];
            }
            scores[i] = sum;
        }
        return scores;
    }

    /** The positions of the highest scores above zero; ties go to the lower position. */
    static List<Integer> best(double[] scores, int count) {
        Comparator<Integer> worstFirst =
                Comparator.comparingDouble((Integer i) -> scores[i]).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> best = new PriorityQueue<>(worstFirst);
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > (best.size() < count ? 0 : scores[best.element()])) {
                best.add(i);
                if (best.size() > count) {
                    best.remove();
                }
            }
        }
        return best.stream().sorted(worstFirst.reversed()).toList();
    }

    /** False once the model has failed to load. */
    public boolean usesModel() {
        return modelProblem.isEmpty();
    }

    /** Labels from all over the pool, which stand in for questions when only sizes are wanted. */
    public List<String> someLabels(int count) {
        int size = pool.items().size();
        int taken = Math.min(count, size);
        return IntStream.range(0, taken)
                .mapToObj(i ->
                        pool.items().get((int) ((long) i * size / taken)).node().label())
                .toList();
    }

    public List<String> warnings() {
        return Stream.concat(pool.warnings().stream(), Stream.of(modelProblem).filter(problem -> !problem.isEmpty()))
                .toList();
    }
}
