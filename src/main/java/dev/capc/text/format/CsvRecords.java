package dev.capc.text.format;

import dev.capc.support.InputException;
import dev.capc.support.table.CsvTable;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.DocumentBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Cuts a table into its header, with any title above it, and whole rows. */
final class CsvRecords {
    private static final int SAMPLE_ROWS = 50;

    private record Line(int start, int cells, long filled) {}

    private CsvRecords() {}

    static Document split(SourceText source) {
        String text = source.text();
        char separator = separator(text);
        List<Line> lines = lines(text, separator, Integer.MAX_VALUE)
                .orElseThrow(
                        () -> new InputException(source.name(), "not a readable table: a quoted cell is never closed"));
        int width = usualWidth(lines);
        int header = IntStream.range(0, Math.min(lines.size(), SAMPLE_ROWS))
                .filter(i -> lines.get(i).cells >= width
                        && lines.get(i).filled >= Math.min(width, Math.max(2, width / 2))
                        && !text.startsWith("sep=", lines.get(i).start))
                .findFirst()
                .orElse(0);
        DocumentBuilder out = new DocumentBuilder();
        List<DocumentBuilder.Row> rows = new ArrayList<>();
        int end = 0;
        for (int i = header + 1; i < lines.size(); i++) {
            int next = i + 1 < lines.size() ? lines.get(i + 1).start : text.length();
            end = next;
            while (text.charAt(end - 1) == '\n') {
                end--;
            }
            rows.add(new DocumentBuilder.Row(
                    text.substring(lines.get(i).start, end), i + 1 < lines.size() ? text.substring(end, next) : ""));
        }
        if (!rows.isEmpty()) {
            out.records(text.substring(0, lines.get(header + 1).start), rows);
        }
        out.structure(text.substring(end));
        return out.document(source.name(), source.syntax());
    }

    private static char separator(String text) {
        char best = ',';
        long mostRegular = 0;
        for (char candidate : new char[] {',', ';', '\t', '|'}) {
            long regularity = text.indexOf(candidate) < 0 ? 0 : regularity(text, candidate);
            if (regularity > mostRegular) {
                best = candidate;
                mostRegular = regularity;
            }
        }
        return best;
    }

    /** How many of the first rows this separator cuts into the same number of cells, and then how many cells. */
    private static long regularity(String text, char separator) {
        List<Line> lines = lines(text, separator, SAMPLE_ROWS).orElse(List.of());
        int width = usualWidth(lines);
        return width < 2
                ? 0
                : lines.stream().filter(line -> line.cells == width).count() * 10_000 + width;
    }

    private static int usualWidth(List<Line> lines) {
        return lines.stream().collect(Collectors.groupingBy(Line::cells, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The rows that hold anything; empty when the text cannot be read with this separator. */
    private static Optional<List<Line>> lines(String text, char separator, int most) {
        CSVFormat format =
                CsvTable.format(separator).builder().setIgnoreEmptyLines(false).get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return Optional.of(parser.stream()
                    .map(row -> new Line(
                            (int) row.getCharacterPosition(),
                            row.size(),
                            row.stream().filter(cell -> !cell.isBlank()).count()))
                    .filter(line -> line.filled > 0)
                    .limit(most)
                    .toList());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }
}
