package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.FillingSteps;
import dev.capc.compress.Lookup;
import dev.capc.compress.QueryMatch;
import dev.capc.cost.Strategy;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Scores one set of questions under any strategy and budget, with the searching done once. */
public final class QualityMeter {
    /** Enough for the advice and the charts; a slider's positions soon push each other out. */
    private static final int MOST_REMEMBERED = 400;

    private final List<Located> questions = new ArrayList<>();
    private final Map<Setting, Reading> remembered = new LinkedHashMap<>(16, 0.75f, true);

    private final long unanswerable;

    private static final class Located {
        final AnswerSite site;
        /** One that has not learned from this question. */
        final Compressor compressor;

        final int[] matches;
        final FillingSteps filling;

        Located(Question question, FoldedText text, Compressor learned) {
            site = AnswerSite.of(question, text, learned.indexed()::size);
            compressor = learned.unawareOf(question);
            QueryMatch match = compressor.match(question.question());
            matches = match.best();
            filling = match.fillingSteps(site.segments());
        }
    }

    private record Setting(Strategy strategy, int budget, int lookupBudget) {}

    /** Each question's score, and the encoding tokens that are chosen for it. */
    static final class Reading {
        private final double[] scores;
        private final int[] tokens;

        private Reading(int questions) {
            scores = new double[questions];
            tokens = new int[questions];
        }

        double[] scores() {
            return scores;
        }

        int[] tokens() {
            return tokens;
        }
    }

    QualityMeter(Compressor learned, List<Question> asked, Progress progress) {
        FoldedText text = new FoldedText(learned.indexed().document());
        for (Question question : asked) {
            progress.report("Checking answers", (double) questions.size() / asked.size());
            questions.add(new Located(question, text, learned));
        }
        unanswerable = questions.stream()
                .filter(question -> question.site.segments().isEmpty())
                .count();
    }

    public int size() {
        return questions.size();
    }

    /** Questions whose answer is nowhere in the full document. */
    public long unanswerable() {
        return unanswerable;
    }

    int firstSegment(int question) {
        return Collections.min(questions.get(question).site.segments());
    }

    /** Budgets are in encoding tokens. */
    synchronized Reading read(Strategy strategy, int budget, int lookupBudget) {
        Setting setting = strategy.compresses()
                ? new Setting(strategy, budget, strategy == Strategy.CAPC_LOOKUP ? lookupBudget : 0)
                : new Setting(Strategy.VANILLA, 0, 0);
        Reading reading = remembered.computeIfAbsent(setting, this::measure);
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.remove(remembered.keySet().iterator().next());
        }
        return reading;
    }

    private Reading measure(Setting setting) {
        Map<Compressor, DroppedText> dropped = new HashMap<>();
        Reading reading = new Reading(size());
        for (int i = 0; i < size(); i++) {
            Located question = questions.get(i);
            DroppedText rest = dropped.computeIfAbsent(
                    question.compressor,
                    ranked -> ranked.dropped(ranked.ranking().within(setting.budget)));
            IntPredicate sent = switch (setting.strategy) {
                case VANILLA, CACHE_ONLY -> segment -> true;
                case CAPC -> rest.prefix()::keeps;
                case QUERY_AWARE -> {
                    reading.tokens[i] = question.filling.tokens(setting.budget);
                    yield segment -> question.filling.sends(segment, setting.budget);
                }
                case CAPC_LOOKUP -> {
                    Lookup lookup = Lookup.ofMatches(rest, question.matches, setting.lookupBudget);
                    reading.tokens[i] = lookup.tokens();
                    yield segment -> rest.prefix().keeps(segment) || lookup.sends(segment);
                }
            };
            reading.scores[i] = question.site.score(sent);
        }
        return reading;
    }
}
