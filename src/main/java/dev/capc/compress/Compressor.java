package dev.capc.compress;

import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.text.token.TokenScale;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compresses one document, without a query or for one. Immutable. */
public final class Compressor {
    private final IndexedDocument indexed;
    private final KeepRules rules;
    private final int[] order;
    private final Ranking ranking;
    private final @Nullable Learning learning;
    private volatile @Nullable DroppedText droppable;

    public Compressor(IndexedDocument indexed, Method method, Marks marks) {
        this(
                indexed,
                new KeepRules(indexed, marks),
                method == Method.COVERAGE
                        ? CoverageOrder.of(indexed)
                        : IntStream.range(0, indexed.document().size()).toArray(),
                null);
    }

    private Compressor(IndexedDocument indexed, KeepRules rules, int[] order, @Nullable Learning learning) {
        this.learning = learning;
        this.indexed = indexed;
        this.rules = rules;
        this.order = order;
        ranking = rankingWithFirst(new int[0]);
    }

    /** The same document, with what these questions ask about moved forward. */
    public Compressor learningFrom(PastQuestions past, Progress progress) {
        if (past.isEmpty()) {
            return this;
        }
        Learning learned = new Learning(this, past, progress);
        return reordered(learned.order(), learned);
    }

    public Optional<Learning> learning() {
        return Optional.ofNullable(learning);
    }

    /** The compressor on which a question may be scored: one that has not learned from it. */
    public Compressor unawareOf(Question question) {
        return learning != null && learning.learnedFrom(question) ? learning.without(question) : this;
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
        return match(List.of(query));
    }

    /** @param userTurns of a chat, ending with the question */
    public QueryMatch match(List<String> userTurns) {
        return new QueryMatch(this, userTurns);
    }

    public DroppedText dropped(Ranking.Selection prefix) {
        return new DroppedText(indexed, rules, prefix);
    }

    /** All but what must always be sent: query-aware chooses among it. */
    public DroppedText droppable() {
        DroppedText known = droppable;
        if (known == null) {
            known = dropped(ranking.within(0));
            droppable = known;
        }
        return known;
    }

    /** Callers must not change the array. */
    int[] order() {
        return order;
    }

    Compressor reordered(int[] changed, @Nullable Learning source) {
        return new Compressor(indexed, rules, changed, source);
    }

    public Ranking rankingWithFirst(int[] segments) {
        return new Ranking(indexed, rules.steps(segments, order));
    }
}
