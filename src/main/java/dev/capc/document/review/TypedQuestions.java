package dev.capc.document.review;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionRow;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Questions typed or pasted one to a line. A spreadsheet's second column, after a tab, is the answer. */
public record TypedQuestions(List<Question> questions) {
    private static final Pattern BULLET = Pattern.compile("^\\s*+(?:[-*•]|\\d{1,4}[.)]|Q\\d*+:)\\s++");

    public static TypedQuestions parse(String typed) {
        return new TypedQuestions(typed.lines()
                .map(line -> line.split("\t", -1))
                .map(cells -> new Question(
                        BULLET.matcher(cells[0]).replaceFirst("").strip(),
                        Stream.of(cells).skip(1).limit(1).map(String::strip).toList(),
                        List.of()))
                .filter(question -> !question.question().isEmpty()
                        && !question.question().toLowerCase(Locale.ROOT).matches(QuestionRow.QUESTION))
                .toList());
    }

    /** Those that came with their answer. */
    public List<Question> answered() {
        return questions.stream().filter(Question::hasGold).toList();
    }

    /** Those that still need a passage. */
    public List<String> waiting() {
        return questions.stream()
                .filter(question -> !question.hasGold())
                .map(Question::question)
                .toList();
    }

    /** A question that is asked again gets its new answer. */
    public static DocumentSetup adding(DocumentSetup setup, List<Question> added) {
        Set<String> asked = added.stream().map(Question::question).collect(Collectors.toSet());
        return setup.withQuestions(
                setup.questions().isEmpty() ? "Typed questions" : setup.questionsName(),
                Stream.concat(
                                setup.questions().stream().filter(old -> !asked.contains(old.question())),
                                added.stream().distinct())
                        .toList());
    }

    public static DocumentSetup removing(DocumentSetup setup, Question removed) {
        List<Question> rest = setup.questions().stream()
                .filter(question -> !question.equals(removed)
                        && !(question.hasOnlyAReply() && question.equals(removed.withEvidence(List.of()))))
                .toList();
        return setup.withQuestions(rest.isEmpty() ? "" : setup.questionsName(), rest);
    }
}
