package dev.capc.quality;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.CsvTable;
import dev.capc.support.io.Json;
import dev.capc.support.io.PastedData;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One record of a file of questions, whether that is JSON Lines, a JSON array or a table.
 *
 * @param place the file and the record, for messages
 * @param fields names in lower case; a list gives a field for each item
 * @param inTable whether it is a row of cells, in which several values may share one
 */
public record QuestionRow(String place, List<Map.Entry<String, String>> fields, boolean inTable) {
    public static final String QUESTION = "questions?|query";

    /**
     * @param notes is told what had to be guessed
     * @param columns beside the question's, those by which a table's header is known
     */
    public static List<QuestionRow> read(Path file, Consumer<String> notes, String... columns) {
        String source = file.toString();
        TextDecoder.Decoded decoded = TextDecoder.decode(source, UserFiles.bytes(file, Limits.DOCUMENT_BYTES));
        String text = PastedData.bare(decoded.text());
        if (text.isBlank()) {
            throw new InputException(source, "is empty");
        }
        List<QuestionRow> rows =
                "{[".indexOf(text.strip().charAt(0)) >= 0 ? fromJson(source, text) : fromTable(source, text, columns);
        if (rows.isEmpty()) {
            throw new InputException(source, "has no questions");
        }
        decoded.notes().forEach(notes);
        return rows;
    }

    /** The cells of a text's first lines, in lower case, for finding a table's header. */
    public static Stream<List<String>> possibleHeaders(String start) {
        return start.lines()
                .limit(10)
                .map(line -> List.of(
                        line.toLowerCase(Locale.ROOT).replace("\"", "").strip().split("\\s*[,;\\t|]\\s*")));
    }

    public String question() {
        return values(QUESTION).filter(value -> !value.isBlank()).findFirst().orElse("");
    }

    /** @param names a regular expression */
    public Stream<String> values(String names) {
        return fields.stream().filter(field -> field.getKey().matches(names)).map(Map.Entry::getValue);
    }

    private static List<QuestionRow> fromJson(String source, String text) {
        List<QuestionRow> rows = new ArrayList<>();
        for (JsonNode record : Json.records(source, text)) {
            JsonNode named = record.isTextual() ? Json.object().set("question", record) : record;
            rows.add(new QuestionRow(
                    source + ", question " + (rows.size() + 1),
                    named.propertyStream()
                            .flatMap(field -> strings(field.getValue())
                                    .map(value ->
                                            Map.entry(field.getKey().strip().toLowerCase(Locale.ROOT), value)))
                            .toList(),
                    false));
        }
        return rows;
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
        String[] known = Stream.concat(Stream.of("question", "questions", "query"), Stream.of(columns))
                .toArray(String[]::new);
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
