package dev.capc.compress;

import dev.capc.quality.PastQuestions;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A ranking that has learned from past questions, and the rankings on which those questions may be scored. */
public final class Learning {
    private final Compressor unlearned;
    private final Learner learner;
    private final Learner.Lesson lesson;
    private final PastQuestions past;
    private final Folds folds;
    private final Map<Set<Integer>, Compressor> withoutFolds = new ConcurrentHashMap<>();

    Learning(Compressor unlearned, PastQuestions past, Progress progress) {
        this.unlearned = unlearned;
        this.past = past;
        learner = new Learner(unlearned, past.questions(), progress);
        lesson = learner.learn(question -> true);
        folds = new Folds(past.questions());
    }

    int[] order() {
        return lesson.order;
    }

    /** For a past question, the ranking that was learned without its fold. */
    Compressor without(Question question) {
        return withoutFolds.computeIfAbsent(
                folds.holding(question),
                left -> unlearned.reordered(learner.learn(other -> !left.contains(folds.of(other))).order, null));
    }

    boolean learnedFrom(Question question) {
        return !folds.holding(question).isEmpty();
    }

    /** What was learned, and whether the scores of these questions are cross-validated. */
    public List<String> notes(List<Question> scored) {
        int shared = (int) scored.stream().filter(this::learnedFrom).count();
        if (shared == 0) {
            return List.of(summary());
        }
        return List.of(
                summary(),
                "Answers kept are cross-validated (" + Folds.COUNT + " folds): "
                        + (shared == scored.size()
                                ? "each question"
                                : "each of the " + NumberFormats.count(shared) + " that are also past questions")
                        + " is scored on a ranking that did not learn from it.");
    }

    String summary() {

        if (lesson.questions == 0) {
            return "No question in " + past.name() + " matches the document, so the ranking is unchanged.";
        }
        String source = NumberFormats.count(lesson.questions, "past question") + " in " + past.name() + " ("
                + (past.questions().stream().noneMatch(Question::hasGold)
                        ? "without answers)"
                        : NumberFormats.count(lesson.answered) + " with an answer found)");
        if (lesson.upToRatio == 1) {
            return "Cross-validation shows no gain from the " + source + ", so the ranking is unchanged.";
        }
        return "Ranked by " + source
                + (Double.isInfinite(lesson.upToRatio)
                        ? "."
                        : ", at ratios under " + NumberFormats.ratio(lesson.upToRatio)
                                + " only: cross-validation shows no gain above that.");
    }
}
