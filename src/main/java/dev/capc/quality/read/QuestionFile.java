package dev.capc.quality.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.PastedData;
import dev.capc.support.io.UserFiles;
import dev.capc.support.table.CsvTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads questions from JSON Lines, a JSON array, or a table, and writes them as JSON Lines. */
public final class QuestionFile {
    private static final Pattern JSON_START = Pattern.compile("[\\s\\[]*\\{\\s*\"");

    /** The names of a column of answers, the surest first: beside an expected one, a plain "answer" is a model's own. */
    private static final List<String> ANSWERS = List.of(
            "(expected|gold|golden|correct|reference|ideal|true)(answer|output|response)s?\\d*|groundtruths?(answers?)?\\d*",
            "answers?\\d*",
            "expected|gold|ideal|references?|targets?|antwort(en)?|r[eé]ponses?|respuestas?");

    private static final String REPLY = "reply|response|(bot|agent|model|assistant)(reply|response|answer)";

    private QuestionFile() {}

    /** Whether the file starts like questions, and not like a document. */
    public static boolean recognises(Path file) {
        String start = PastedData.bare(UserFiles.start(file)).toLowerCase(Locale.ROOT);
        return switch (UserFiles.extension(UserFiles.name(file))) {
            case "jsonl", "ndjson", "json" ->
                Pattern.compile("[\\s\\[]*\\{[^{]*\"question\"\\s*:")
                        .matcher(start)
                        .lookingAt();
            case "csv", "tsv", "xlsx", "xlsm" ->
                start.lines()
                                .limit(10)
                                .anyMatch(line -> line.contains("question")
                                        && (line.contains("answer") || line.contains("evidence")))
                        || namesAnswers(start);
            // A document may hold such a table too, among its prose.
            case "md", "markdown" ->
                namesAnswers(start)
                        && start.lines()
                                        .filter(line -> !line.isBlank() && !line.contains("|"))
                                        .count()
                                <= 1;
            default -> false;
        };
    }

    /** False for plain text with a question on each line. A header that names only answers is a table that lacks its questions. */
    public static boolean isStructured(Path file) {
        String start = PastedData.bare(UserFiles.start(file));
        return JSON_START.matcher(start).lookingAt()
                || UserFiles.extension(UserFiles.name(file)).matches("json|jsonl|ndjson|xls[xm]")
                || QuestionRow.hasHeader(start)
                || QuestionRow.possibleHeaders(start)
                        .limit(1)
                        .anyMatch(cells -> cells.stream()
                                .map(CsvTable::key)
                                .anyMatch(cell -> ANSWERS.stream().anyMatch(cell::matches)));
    }

    private static boolean namesAnswers(String start) {
        return QuestionRow.possibleHeaders(start)
                .anyMatch(cells -> cells.stream().anyMatch(cell -> cell.matches(QuestionRow.QUESTION))
                        && cells.stream()
                                .map(CsvTable::key)
                                .anyMatch(cell -> cell.equals("evidence")
                                        || cell.matches(REPLY)
                                        || ANSWERS.stream().anyMatch(cell::matches)));
    }

    /** Past questions: with answers or without, or plain text with one on each line. Blank ones are passed over. */
    public static List<Question> readAsked(Path file) {
        List<Question> questions = (isStructured(file)
                        ? rows(file).stream().map(QuestionFile::question)
                        : PastedData.bare(UserFiles.text(file))
                                .lines()
                                .map(String::strip)
                                .map(Question::unanswered))
                .filter(question -> !question.question().isBlank())
                .toList();
        if (questions.isEmpty()) {
            throw new InputException(file.toString(), "has no questions");
        }
        return questions;
    }

    public static String jsonLines(List<Question> questions) {
        return questions.stream()
                .map(question -> {
                    ObjectNode line = Json.MAPPER.createObjectNode().put("question", question.question());
                    question.answers()
                            .forEach(answer -> line.withArray("answers").add(answer));
                    question.evidence()
                            .forEach(passage -> line.withArray("evidence").add(passage));
                    question.history()
                            .forEach(turn -> line.withArray("history")
                                    .addObject()
                                    .put("role", turn.byUser() ? "user" : "assistant")
                                    .put("content", turn.text()));
                    return (question.reply().isEmpty() ? line : line.put("reply", question.reply())) + "\n";
                })
                .collect(Collectors.joining());
    }

    /** Every row must hold a question. */
    public static List<Question> read(Path file) {
        List<Question> questions = new ArrayList<>();
        for (QuestionRow row : rows(file)) {
            Question question = question(row);
            if (question.question().isBlank()) {
                throw new InputException(row.place(), "has no \"question\"");
            }

            questions.add(question);
        }
        return List.copyOf(questions);
    }

    private static List<QuestionRow> rows(Path file) {
        return QuestionRow.read(
                file, note -> {}, "answers", "answer", "evidence", "expected answer", "ground truth", "reply");
    }

    /** In a table, several values stand in several columns or in a list, and answers also between bars. */
    private static Question question(QuestionRow row) {
        List<String> answers = ANSWERS.stream()
                .map(names -> row.items(
                        names, cell -> Arrays.stream(cell.split("\\|")).map(String::strip)))
                .filter(found -> found.stream().anyMatch(answer -> !answer.isBlank()))
                .findFirst()
                .orElse(List.of());
        return new Question(
                row.question(),
                answers,
                row.items("evidence\\d*", Stream::of),
                HistoryField.of(row),
                row.values(REPLY).collect(Collectors.joining("\n\n")));
    }
}
