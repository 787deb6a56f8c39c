package dev.capc.graph.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.text.InputException;
import dev.capc.text.Limits;
import dev.capc.text.io.CsvTable;
import dev.capc.text.io.Json;
import dev.capc.text.io.PastedData;
import dev.capc.text.io.TextDecoder;
import dev.capc.text.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads questions and their expected source paths from JSON Lines, a JSON array, or a table. */
public final class GraphQuestionFile {
    private static final String QUESTION = "questions?|query";
    private static final String PATHS = "(?:expected[_ ]?)?(?:source[_ ]?)?(?:paths?|files?)\\d*|expected|sources?";
    private static final Pattern JSON_START = Pattern.compile("(?i)[\\s\\[]*\\{(?=[^{}]*\"(?:" + QUESTION
            + ")\"\\s*:)(?![^{}]*\"(?:answers?|evidence)\"\\s*:)[^{}]*\"(?:" + PATHS + ")\"\\s*:");

    private GraphQuestionFile() {}

    /** Questions that have answers are left to the document that they are about. */
    public static boolean recognises(Path file) {
        String start = PastedData.bare(UserFiles.start(file));
        if (UserFiles.extension(UserFiles.name(file)).matches("[ct]sv")) {
            return start.lines()
                    .limit(10)
                    .map(line -> List.of(line.toLowerCase(Locale.ROOT)
                            .replace("\"", "")
                            .strip()
                            .split("\\s*[,;\\t|]\\s*")))
                    .anyMatch(cells -> has(cells, QUESTION) && has(cells, PATHS) && !has(cells, "answers?|evidence"));
        }
        return JSON_START.matcher(start).lookingAt();
    }

    private static boolean has(List<String> cells, String name) {
        return cells.stream().anyMatch(cell -> cell.matches(name));
    }

    public static List<GraphQuestion> read(Path file) {
        return read(file, note -> {});
    }

    /** @param notes is told what had to be guessed */
    public static List<GraphQuestion> read(Path file, Consumer<String> notes) {
        String source = file.toString();
        TextDecoder.Decoded decoded = TextDecoder.decode(source, UserFiles.bytes(file, Limits.DOCUMENT_BYTES));
        String text = PastedData.bare(decoded.text());
        List<GraphQuestion> questions = new ArrayList<>();
        if (text.isBlank() || "{[".indexOf(text.strip().charAt(0)) >= 0) {
            for (JsonNode record : Json.records(source, text)) {
                questions.add(question(
                        source + ", question " + (questions.size() + 1),
                        record.propertyStream()
                                .flatMap(field -> strings(field.getValue())
                                        .map(value ->
                                                Map.entry(field.getKey().strip().toLowerCase(Locale.ROOT), value)))
                                .toList()));
            }
        } else {
            for (CsvTable.Row row : CsvTable.parse(
                            source, text, "question", "questions", "query", "paths", "path", "expected paths", "files")
                    .rows()) {
                questions.add(question(
                        row.place(),
                        IntStream.range(
                                        0,
                                        Math.min(
                                                row.header().size(), row.cells().size()))
                                .mapToObj(i -> Map.entry(
                                        row.header().get(i), row.cells().get(i)))
                                .toList()));
            }
        }
        if (questions.isEmpty()) {
            throw new InputException(source, "has no questions");
        }
        decoded.notes().forEach(notes);
        return questions;
    }

    private static Stream<String> strings(JsonNode value) {
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText);
    }

    private static GraphQuestion question(String place, List<Map.Entry<String, String>> fields) {
        try {
            return new GraphQuestion(
                    values(fields, QUESTION).findFirst().orElse(""),
                    values(fields, PATHS)
                            .flatMap(paths -> Arrays.stream(paths.split("[|;\\n]")))
                            .toList());
        } catch (InputException e) {
            throw new InputException(place, e.getMessage());
        }
    }

    private static Stream<String> values(List<Map.Entry<String, String>> fields, String name) {
        return fields.stream().filter(field -> field.getKey().matches(name)).map(Map.Entry::getValue);
    }
}
