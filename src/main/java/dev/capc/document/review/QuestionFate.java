package dev.capc.document.review;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.LabelledQuestion;
import dev.capc.document.PreparedDocument;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What becomes of one of the user's questions under a strategy. */
public record QuestionFate(Question question, Kind kind, double score) {
    public enum Kind {
        LOST,
        NOT_IN_THE_TEXT,
        KEPT
    }

    /** The lost ones first. */
    public static List<QuestionFate> of(PreparedDocument document, Strategy strategy, Scenario scenario, double ratio) {
        List<Question> questions = document.meter().scored().stream()
                .map(LabelledQuestion::labelled)
                .toList();
        double[] full = document.scores(Strategy.VANILLA, scenario, ratio);
        double[] scores = document.scores(strategy, scenario, ratio);
        return IntStream.range(0, questions.size())
                .mapToObj(i -> new QuestionFate(
                        questions.get(i),
                        scores[i] < full[i] ? Kind.LOST : full[i] == 0 ? Kind.NOT_IN_THE_TEXT : Kind.KEPT,
                        scores[i]))
                .sorted(Comparator.comparing(QuestionFate::kind))
                .toList();
    }

    /** The segments that must be sent for it to be answered, in order. It searches the whole text. */
    public List<Integer> passages(PreparedDocument document) {
        AnswerSite site = AnswerSite.of(
                question,
                new FoldedText(document.document()),
                document.compressor().indexed()::size);
        List<Integer> all = site.segments().stream().sorted().toList();
        double whole = site.score(segment -> true);
        // An answer that stands in several places needs only the first.
        return all.stream()
                .filter(last -> site.score(segment -> segment <= last) >= whole)
                .findFirst()
                .map(last -> all.subList(0, all.indexOf(last) + 1))
                .orElse(all);
    }

    public String words() {
        return NumberFormats.excerpt(question.question(), 200)
                + (kind == Kind.NOT_IN_THE_TEXT
                        ? " (its answer is not in the text)"
                        : kind == Kind.LOST && score > 0
                                ? " (" + NumberFormats.percent(score) + " of its evidence kept)"
                                : "");
    }
}
