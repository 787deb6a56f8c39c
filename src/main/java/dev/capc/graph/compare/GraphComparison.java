package dev.capc.graph.compare;

import dev.capc.cost.CallCost;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.read.GraphNode;
import dev.capc.quality.Pareto;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The approaches side by side: what each costs, and how often it finds the right file. */
public final class GraphComparison {
    /**
     * The three shares are of the expected files, and null when there are no questions.
     *
     * @param ratio null but for CAPC
     * @param costPerCall NaN when the call is over the model's context window
     * @param recall Recall@10. Cache all ranks nothing, so for it this is the share that it names at all
     * @param sourceSent the share whose source is in the request
     * @param inPrefix the share that the cached part names
     */
    public record Row(
            Approach approach,
            @Nullable Double ratio,
            int prefixTokens,
            double retrievedTokens,
            double hitRate,
            double costPerCall,
            double costPerMonth,
            @Nullable Double recall,
            @Nullable Double sourceSent,
            @Nullable Double inPrefix) {
        public boolean fits() {
            return !Double.isNaN(costPerCall);
        }

        public String label() {
            return approach.label() + (ratio == null ? "" : ", r = " + NumberFormats.ratio(ratio));
        }
    }

    private static final List<RetrievalTrial.Reply> NOTHING = List.of();

    private final GraphPlan plan;
    private final RetrievalTrial trial;
    private final List<Row> rows = new ArrayList<>();

    public GraphComparison(GraphPlan plan, RetrievalTrial trial, int skeletonTokens) {
        this.plan = plan;
        this.trial = trial;
        rows.add(row(Approach.NO_GRAPH, null, 0, Set.of(), NOTHING));
        rows.add(row(
                Approach.CACHE_ALL,
                null,
                skeletonTokens + plan.index().tokens(1),
                plan.profile().graph().nodes().stream().map(GraphNode::file).collect(Collectors.toSet()),
                NOTHING));
        // Matching by words must not be passed off as the embedding baseline.
        if (trial.usedModel() || trial.questions().isEmpty()) {
            rows.add(row(Approach.EMBEDDING, null, 0, Set.of(), trial.embedding()));
        }
        rows.add(row(Approach.GRAPHIFY, null, 0, Set.of(), trial.graphify()));
        plan.ratios()
                .forEach(ratio -> rows.add(row(
                        Approach.CAPC,
                        ratio,
                        plan.index().tokens(ratio),
                        plan.index().filesNamed(ratio),
                        trial.capc())));
    }

    private Row row(
            Approach approach,
            @Nullable Double ratio,
            int prefix,
            Set<String> named,
            List<RetrievalTrial.Reply> replies) {
        CallCost call = cost(prefix, replies);
        Double inPrefix = trial.recall(question -> named);
        return new Row(
                approach,
                ratio,
                prefix,
                meanTokens(replies),
                call.hitRate(),
                call.dollars(),
                plan.scenario().traffic().monthly(call.dollars()),
                replies.isEmpty()
                        ? inPrefix
                        : trial.recall(question -> replies.get(question).ranked()),
                trial.recall(question ->
                        replies.isEmpty() ? List.of() : replies.get(question).sourceSent()),
                inPrefix);
    }

    private CallCost cost(int prefix, List<RetrievalTrial.Reply> replies) {
        return plan.cost(prefix, meanTokens(replies));
    }

    private static double meanTokens(List<RetrievalTrial.Reply> replies) {
        return replies.stream().mapToInt(RetrievalTrial.Reply::tokens).average().orElse(0);
    }

    public GraphPlan plan() {
        return plan;
    }

    public RetrievalTrial trial() {
        return trial;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** For CAPC, the row at the present ratio. */
    public Optional<Row> row(Approach approach) {
        return rows.stream()
                .filter(row -> row.approach == approach && (row.ratio == null || row.ratio == plan.ratio()))
                .findFirst();
    }

    public double capcPerMonth(double ratio) {
        return plan.scenario()
                .traffic()
                .monthly(cost(plan.index().tokens(ratio), trial.capc()).dollars());
    }

    /** Cheapest first; empty when there are no questions. */
    public List<Row> frontier() {
        return Pareto.frontier(
                rows.stream().filter(row -> row.recall != null && row.fits()).toList(),
                Row::costPerCall,
                row -> Objects.requireNonNull(row.recall));
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(trial.warnings());
        if (!row(Approach.CACHE_ALL).orElseThrow().fits()) {
            warnings.add("The whole graph exceeds " + plan.contextWindow() + ", so Cache all could not be sent.");
        }
        return warnings;
    }
}
