package dev.capc.quality;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.text.InputException;
import dev.capc.text.io.CsvTable;
import dev.capc.text.io.Json;
import dev.capc.text.io.PastedData;
import dev.capc.text.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads questions from JSON Lines, a JSON array, or a table. */
public final class QuestionFile {
    private QuestionFile() {}

    /** Whether the file starts like questions, and not like a document. */
    public static boolean recognises(Path file) {
        String start = PastedData.bare(UserFiles.start(file)).toLowerCase(Locale.ROOT);
        return switch (UserFiles.extension(UserFiles.name(file))) {
            case "jsonl", "ndjson", "json" ->
                Pattern.compile("[\\s\\[]*\\{[^{]*\"question\"\\s*:")
                        .matcher(start)
                        .lookingAt();
            case "csv", "tsv" ->
                start.lines()
                        .limit(10)
                        .anyMatch(line ->
                                line.contains("question") && (line.contains("answer") || line.contains("evidence")));
            default -> false;
        };
    }

    /** Every question must have an answer or evidence to look for. */
    public static List<Question> read(Path file) {
        return read(file, true);
    }

    /** For runs in which a model judges the questions that have no gold answer. */
    public static List<Question> readAllowingNoGold(Path file) {
        return read(file, false);
    }

    private static List<Question> read(Path file, boolean needsGold) {
        String source = file.toString();
        String text = PastedData.bare(UserFiles.text(file));
        if (text.isBlank()) {
            throw new InputException(source, "is empty");
        }
        Map<String, Question> byPlace =
                "{[".indexOf(text.strip().charAt(0)) >= 0 ? fromJson(source, text) : fromTable(source, text);
        if (byPlace.isEmpty()) {
            throw new InputException(source, "has no questions");
        }
        byPlace.forEach((place, question) -> {
            if (question.question().isBlank()) {
                throw new InputException(place, "has no \"question\"");
            }
            if (needsGold && !question.hasGold()) {
                throw new InputException(place, "has neither \"answers\" nor \"evidence\"");
            }
        });
        return List.copyOf(byPlace.values());
    }

    private static Map<String, Question> fromJson(String source, String text) {
        Map<String, Question> questions = new LinkedHashMap<>();
        for (JsonNode node : Json.records(source, text)) {
            questions.put(
                    source + ", question " + (questions.size() + 1),
                    new Question(
                            String.join(" ", field(node, "question|query")),
                            field(node, "answers?"),
                            field(node, "evidence")));
        }
        return questions;
    }

    private static List<String> field(JsonNode node, String names) {
        return node.propertyStream()
                .filter(property ->
                        property.getKey().strip().toLowerCase(Locale.ROOT).matches(names))
                .flatMap(property -> strings(property.getValue()).stream())
                .toList();
    }

    /** A value, a list of them, or SQuAD's objects with a {@code text}. */
    private static List<String> strings(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().flatMap(item -> strings(item).stream()).toList();
        }
        if (value.isObject()) {
            return strings(value.path("text"));
        }
        return value.isNull() || value.isMissingNode() ? List.of() : List.of(value.asText());
    }

    private static Map<String, Question> fromTable(String source, String text) {
        CsvTable table =
                CsvTable.parse(source, text, "question", "questions", "query", "answers", "answer", "evidence");
        Map<String, Question> questions = new LinkedHashMap<>();
        for (CsvTable.Row row : table.rows()) {
            questions.put(
                    row.place(),
                    new Question(
                            row.text("question", "questions", "query"),
                            cells(row, "answers?\\d*"),
                            cells(row, "evidence\\d*")));
        }
        return questions;
    }

    /** Several values stand in several columns, in a JSON array, or between bars. */
    private static List<String> cells(CsvTable.Row row, String columns) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < Math.min(row.header().size(), row.cells().size()); i++) {
            String cell = row.cells().get(i);
            if (row.header().get(i).matches(columns)) {
                values.addAll(
                        cell.startsWith("[\"")
                                ? strings(Json.parse(row.place(), cell))
                                : columns.startsWith("answer")
                                        ? Arrays.stream(cell.split("\\|"))
                                                .map(String::strip)
                                                .toList()
                                        : List.of(cell));
            }
        }
        return values;
    }
}
