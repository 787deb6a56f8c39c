package dev.capc.quality.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.PastedData;
import dev.capc.support.io.TableFile;
import dev.capc.support.io.UserFiles;
import dev.capc.support.table.CsvTable;
import dev.capc.support.table.ListCell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One record of a file of questions, whether that is JSON Lines, a JSON array or a table.
 *
 * @param place the file and the record, for messages
 * @param fields names in lower case and without punctuation; a list gives a field for each item
 * @param inTable whether it is a row of cells, in which several values may share one
 */
public record QuestionRow(String place, List<Map.Entry<String, String>> fields, boolean inTable) {
    public static final String QUESTION = "questions?|query|user[_ ]?(?:question|query|input)|frage|pregunta";

    /** Its value stays JSON, since the roles matter. */
    static final String HISTORY = "(chat)?history";

    /** The few expressions that the readers ask every row for. */
    private static final Map<String, Pattern> NAMES = new ConcurrentHashMap<>();

    private static final List<String> COLUMNS = List.of(
            "question",
            "questions",
            "query",
            "user question",
            "user query",
            "user input",
            "frage",
            "pregunta",
            "prompt",
            "input");

    /**
     * @param notes is told what had to be guessed
     * @param columns beside the question's, those by which a table's header is known
     */
    public static List<QuestionRow> read(Path file, Consumer<String> notes, String... columns) {
        String source = file.toString();
        List<String> guesses = new ArrayList<>();
        List<String> sheets =
                TableFile.sheets(source, UserFiles.bytes(file, Limits.DOCUMENT_BYTES), guesses::add).stream()
                        .map(PastedData::bare)
                        .filter(sheet -> !sheet.isBlank())
                        .toList();
        if (sheets.isEmpty()) {
            throw new InputException(source, "is empty");
        }
        // A workbook's other sheets may hold anything.
        List<String> headed = sheets.size() == 1
                ? sheets
                : sheets.stream().filter(QuestionRow::hasHeader).toList();
        List<QuestionRow> rows = (headed.isEmpty() ? sheets.subList(0, 1) : headed)
                .stream()
                        .flatMap(text -> ("{[".indexOf(text.strip().charAt(0)) >= 0
                                        ? fromJson(source, text)
                                        : fromTable(source, text, columns))
                                .stream())
                        .toList();
        if (rows.isEmpty()) {
            throw new InputException(source, "has no questions");
        }
        guesses.forEach(notes);
        return rows;
    }

    /** Whether one of a text's first lines names a column of questions. */
    public static boolean hasHeader(String start) {
        return possibleHeaders(start).anyMatch(cells -> cells.stream().anyMatch(cell -> cell.matches(QUESTION)));
    }

    /** The cells of a text's first lines, in lower case, for finding a table's header. */
    public static Stream<List<String>> possibleHeaders(String start) {
        return start.lines()
                .limit(10)
                .map(line -> List.of(line.toLowerCase(Locale.ROOT)
                        .replaceAll("[\"*`]", "")
                        .strip()
                        .split("\\s*[,;\\t|]\\s*")));
    }

    public String question() {
        return Stream.concat(values(QUESTION), values("prompt|input"))
                .filter(value -> !value.isBlank())
                .findFirst()
                .orElse("");
    }

    /**
     * The values, with each list in a cell taken apart.
     *
     * @param splitCell parts a cell that is not written as a list
     */
    public List<String> items(String names, Function<String, Stream<String>> splitCell) {
        return values(names)
                .flatMap(value -> inTable
                        ? ListCell.items(value).map(List::stream).orElseGet(() -> splitCell.apply(value))
                        : Stream.of(value))
                .toList();
    }

    /** @param names a regular expression */
    public Stream<String> values(String names) {
        Pattern pattern = NAMES.computeIfAbsent(names, Pattern::compile);
        return fields.stream()
                .filter(field -> pattern.matcher(field.getKey()).matches())
                .map(Map.Entry::getValue);
    }

    private static List<QuestionRow> fromJson(String source, String text) {
        List<QuestionRow> rows = new ArrayList<>();
        for (JsonNode record : Json.records(source, text)) {
            JsonNode named = record.isTextual() ? Json.object().set("question", record) : record;
            rows.add(new QuestionRow(
                    source + ", question " + (rows.size() + 1),
                    named.propertyStream().flatMap(QuestionRow::fields).toList(),
                    false));
        }
        return rows;
    }

    private static Stream<Map.Entry<String, String>> fields(Map.Entry<String, JsonNode> property) {
        String name = CsvTable.key(property.getKey());
        JsonNode value = property.getValue();
        return (value.isContainerNode()
                                && NAMES.computeIfAbsent(HISTORY, Pattern::compile)
                                        .matcher(name)
                                        .matches()
                        ? Stream.of(value.toString())
                        : strings(value))
                .map(text -> Map.entry(name, text));
    }

    /** A value, a list of them, or SQuAD's objects with a {@code text}. */
    static Stream<String> strings(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().flatMap(QuestionRow::strings);
        }
        if (value.isObject()) {
            return strings(value.path("text"));
        }
        return value.isNull() || value.isMissingNode() ? Stream.empty() : Stream.of(value.asText());
    }

    private static List<QuestionRow> fromTable(String source, String text, String... columns) {
        String[] known = Stream.concat(COLUMNS.stream(), Stream.of(columns)).toArray(String[]::new);
        return CsvTable.parse(source, text, known).rows().stream()
                .map(row -> new QuestionRow(
                        row.place(),
                        IntStream.range(
                                        0,
                                        Math.min(
                                                row.header().size(), row.cells().size()))
                                .mapToObj(i -> Map.entry(
                                        row.header().get(i), row.cells().get(i)))
                                .toList(),
                        true))
                .toList();
    }
}
