package dev.capc.report;

import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A table as data, which the window, the terminal, CSV and the HTML report all show. */
public record Table(String title, List<String> columns, List<List<Cell>> rows) {
    /** Longer text is cut in a terminal, and only there. */
    private static final int WIDEST_TEXT = 110;

    /** @param value the unrounded number, which CSV gets and sorting uses; null for text */
    public record Cell(String text, @Nullable Double value) {
        private static final Cell MISSING = new Cell("–", null);

        /** What a column's filter lists. */
        @Override
        public String toString() {
            return text;
        }

        public static Cell of(String text) {
            return new Cell(text, null);
        }

        /** A null value is shown as missing, never as zero. */
        public static Cell of(Unit unit, @Nullable Number value) {
            return value == null || Double.isNaN(value.doubleValue())
                    ? MISSING
                    : new Cell(unit.format(value.doubleValue()), value.doubleValue());
        }
    }

    public Table {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.get(column).value != null);
    }

    /** UTF-8 with a byte-order mark, which Excel needs to read it as such. */
    public String csv() {
        StringBuilder csv = new StringBuilder("\uFEFF");
        Stream.concat(Stream.of(columns.stream().map(Cell::of).toList()), rows.stream())
                .forEach(row -> csv.append(CSVFormat.RFC4180.format(
                                row.stream().map(Table::csvValue).toArray()))
                        .append("\r\n"));
        return csv.toString();
    }

    private static String csvValue(Cell cell) {
        if (cell.value != null) {
            return NumberFormats.plain(cell.value);
        }
        if (cell.equals(Cell.MISSING)) {
            return "";
        }
        // An apostrophe stops spreadsheets from running text as a formula.
        return cell.text.matches("(?s)[\\t\\r].*|\\s*[=+@＝＋＠-].*") ? "'" + cell.text : cell.text;
    }

    /** Aligned for a terminal. */
    public String text() {
        List<List<String>> lines = new ArrayList<>(List.of(columns));
        rows.forEach(row -> lines.add(row.stream()
                .map(cell -> (cell.text.length() > WIDEST_TEXT
                                ? NumberFormats.excerpt(cell.text, WIDEST_TEXT)
                                : cell.text)
                        .replaceAll("\\p{Cc}", " "))
                .toList()));
        List<StringBuilder> out =
                lines.stream().map(line -> new StringBuilder()).toList();
        for (int column = 0; column < columns.size(); column++) {
            int at = column;
            int width =
                    lines.stream().mapToInt(line -> line.get(at).length()).max().orElse(0);
            boolean numeric = isNumeric(column);
            for (int i = 0; i < lines.size(); i++) {
                String text = lines.get(i).get(column);
                String padding = " ".repeat(width - text.length());
                out.get(i).append(numeric ? padding + text : text + padding).append("  ");
            }
        }
        return title + "\n"
                + out.stream()
                        .map(line -> "  " + line.toString().stripTrailing() + "\n")
                        .collect(Collectors.joining());
    }
}
