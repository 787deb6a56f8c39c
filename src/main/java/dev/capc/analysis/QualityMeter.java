package dev.capc.analysis;

import dev.capc.compress.Compressor;
import dev.capc.compress.Lookup;
import dev.capc.compress.QueryMatch;
import dev.capc.compress.Ranking;
import dev.capc.cost.Strategy;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.text.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Scores one set of questions under any strategy and budget, with the searching done once. */
public final class QualityMeter {
    private final Compressor compressor;
    private final List<Located> questions = new ArrayList<>();

    private record Located(AnswerSite site, Map<Integer, Integer> queryBudgets, Lookup lookup) {}

    QualityMeter(Compressor compressor, List<Question> asked, Progress progress) {
        this.compressor = compressor;
        FoldedText text = new FoldedText(compressor.indexed().document());
        for (Question question : asked) {
            progress.report("Checking answers", (double) questions.size() / asked.size());
            AnswerSite site = AnswerSite.of(question, text, compressor.indexed()::size);
            QueryMatch match = compressor.match(question.question());
            questions.add(new Located(site, match.budgetsToKeep(site.segments()), match.lookup()));
        }
    }

    public int size() {
        return questions.size();
    }

    /** Questions whose answer is nowhere in the full document. */
    long unanswerable() {
        return questions.stream()
                .filter(question -> question.queryBudgets.isEmpty())
                .count();
    }

    int firstSegment(int question) {
        return Collections.min(questions.get(question).queryBudgets.keySet());
    }

    /** One score for each question. Budgets are in encoding tokens. */
    double[] scores(Strategy strategy, int budget, int lookupBudget) {
        Ranking.Selection cached = compressor.ranking().within(budget);
        double[] scores = new double[questions.size()];
        for (int i = 0; i < scores.length; i++) {
            Located question = questions.get(i);
            scores[i] = switch (strategy) {
                case VANILLA, CACHE_ONLY -> question.site.score(segment -> true);
                case QUERY_AWARE ->
                    question.site.score(
                            segment -> question.queryBudgets.getOrDefault(segment, Integer.MAX_VALUE) <= budget);
                case CAPC -> question.site.score(cached::keeps);
                case CAPC_LOOKUP -> withLookup(question, cached, lookupBudget);
            };
        }
        return scores;
    }

    private static double withLookup(Located question, Ranking.Selection cached, int budget) {
        if (question.site.score(cached::keeps) == 1) {
            return 1;
        }
        List<Integer> added = question.lookup.passages(cached, budget);
        return question.site.score(segment -> cached.keeps(segment) || added.contains(segment));
    }
}
