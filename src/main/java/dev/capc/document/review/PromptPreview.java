package dev.capc.document.review;

import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.support.NumberFormats;
import dev.capc.text.token.TokenScale;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * What one strategy sends of a document, segment by segment.
 *
 * @param lookedUp dropped segments that go after the breakpoint for the question tried
 */
public record PromptPreview(
        IntPredicate keeps, Set<Integer> lookedUp, String summary, List<Integer> droppedInstructions) {
    /** @param query empty when none is being tried */
    public static PromptPreview of(
            PreparedDocument document, Scenario scenario, Strategy strategy, double ratio, String query) {
        Compressor compressor = document.compressor();
        TokenScale tokenizer = document.tokenizer(scenario.model());
        int full = tokenizer.scale(compressor.indexed().tokens());
        if (!strategy.compresses()) {
            return new PromptPreview(
                    segment -> true,
                    Set.of(),
                    "Sends all " + NumberFormats.count(full) + " tokens (" + tokenizer.basis() + ").",
                    List.of());
        }
        Ranking.Selection kept =
                document.prompt().selection(strategy, ratio, scenario.model(), query.isEmpty() ? null : query);
        List<Integer> lookedUp = strategy.looksUp()
                ? compressor.match(query).lookup(kept, scenario.lookupBudget()).segments()
                : List.of();
        int tokens = tokenizer.scale(kept.tokens());
        String summary = "Keeps " + NumberFormats.count(tokens) + " of " + NumberFormats.count(full) + " tokens ("
                + tokenizer.basis() + ")"
                + (tokens > 0 ? ": real ratio " + NumberFormats.ratio((double) full / tokens) : "") + "."
                + (kept.tokens() > compressor.budget(ratio, tokenizer)
                        ? " The rest must be kept, so it cannot be shorter."
                        : "")
                + (strategy == Strategy.QUERY_AWARE && query.isEmpty()
                        ? " Type a question: this strategy keeps other text for each."
                        : "");
        return new PromptPreview(
                kept::keeps, Set.copyOf(lookedUp), summary, document.prompt().droppedInstructions(kept));
    }
}
