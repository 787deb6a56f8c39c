package dev.capc.text.extract.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Sorts the spans of a table into columns, and its lines into rows. */
final class TableGrid {
    private record Column(double left, double right) {
        /** Negative when they are apart. */
        double overlap(Span span) {
            return Math.min(right, span.right()) - Math.max(left, span.left());
        }
    }

    private TableGrid() {}

    /** Where these rows are not one table: after a title, before a note, or between two tables. 0 when they are. */
    static int breakIn(List<Row> rows) {
        int last = rows.size() - 1;
        double pitch = Row.pitch(rows);
        int first = 0;
        while (first < last
                && rows.get(first).spans().size() == 1
                && gap(rows, first + 1) > 0.9 * rows.get(first).size()) {
            first++;
        }
        if (first > 0) {
            return first;
        }
        for (int i = 1; i <= last; i++) {
            boolean apart = gap(rows, i) > 1.5 * pitch
                    && gap(rows, i) > 1.6 * rows.get(i).size();
            if (apart
                    && (rows.subList(i, last + 1).stream()
                                    .allMatch(row -> row.spans().size() == 1)
                            || differ(rows.subList(0, i), rows.subList(i, last + 1)))) {
                return i;
            }
        }
        return 0;
    }

    private static double gap(List<Row> rows, int row) {
        return rows.get(row).y() - rows.get(row - 1).y();
    }

    /** Whether the spans below straddle the columns above, or crowd into them. */
    private static boolean differ(List<Row> above, List<Row> below) {
        List<Column> columns = columns(above);
        long misfits = below.stream()
                .filter(row -> row.spans().size() > columns.size()
                        || row.spans().stream()
                                .anyMatch(span -> columns.stream()
                                                .filter(column -> column.overlap(span) > 0)
                                                .count()
                                        > 1))
                .count();
        return above.stream().filter(row -> row.spans().size() > 1).count() > 2 && 2 * misfits > below.size();
    }

    /** From the rows that have the most cells, if more than a stray few do. */
    private static List<Column> columns(List<Row> rows) {
        int[] counts =
                rows.stream().mapToInt(row -> row.spans().size()).sorted().toArray();
        int full = counts[counts.length - 1 - counts.length / 10];
        List<Column> columns = new ArrayList<>();

        for (int i = 0; i < full; i++) {
            int index = i;
            List<Span> cells = rows.stream()
                    .filter(row -> row.spans().size() == full)
                    .map(row -> row.spans().get(index))
                    .toList();
            columns.add(new Column(
                    Row.median(cells.stream().mapToDouble(Span::left)),
                    Row.median(cells.stream().mapToDouble(Span::right))));
        }
        // Where every row leaves some cell empty, a column shows as text that stands clear of all the others.
        for (Row row : rows) {
            for (Span span : row.spans()) {
                Column nearest = columns.get(nearest(columns, span));
                boolean crowded = row.spans().stream()
                                .filter(other ->
                                        columns.get(nearest(columns, other)).equals(nearest))
                                .count()
                        > 1;
                if (nearest.overlap(span) < -span.size()
                        && (crowded
                                || (row.spans().size() >= full
                                        && rows.indexOf(row) > 1
                                        && nearest.overlap(span) < -4 * span.size()))) {
                    columns.add(new Column(span.left(), span.right()));
                    columns.sort(Comparator.comparingDouble(Column::left));
                }
            }
        }
        return columns;
    }

    private static int nearest(List<Column> columns, Span span) {
        int best = 0;
        for (int i = 1; i < columns.size(); i++) {
            best = columns.get(i).overlap(span) > columns.get(best).overlap(span) ? i : best;
        }
        return best;
    }

    static List<List<String>> cells(List<Row> lines) {
        List<Column> columns = columns(lines);
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            List<Span> spans = lines.get(i).spans();
            List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
            for (int s = 0; s < spans.size(); s++) {
                append(
                        cells,
                        spans.size() == columns.size() ? s : nearest(columns, spans.get(s)),
                        spans.get(s).text());
            }
            if (i > 0 && continues(lines, i, cells, rows.size() == 1)) {
                for (int column = 0; column < cells.size(); column++) {
                    append(rows.get(rows.size() - 1), column, cells.get(column));
                }
            } else {
                rows.add(cells);
            }
        }
        return rows;
    }

    private static void append(List<String> cells, int column, String text) {
        cells.set(column, (cells.get(column) + " " + text).strip());
    }

    /** Whether this line is the rest of cells that were wrapped. */
    private static boolean continues(List<Row> lines, int line, List<String> cells, boolean underHeader) {
        double gap = gap(lines, line) / lines.get(line).size();
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        boolean wordsOnly = filled.stream().allMatch(cell -> Character.isLetter(cell.charAt(0)));
        boolean header = underHeader
                && wordsOnly
                && lines.get(line).bold()
                && lines.get(line - 1).bold()
                && !lines.stream().allMatch(Row::bold);
        boolean sparse = filled.size() < cells.size()
                && (filled.stream().anyMatch(cell -> Character.isLowerCase(cell.charAt(0)))
                        || (cells.get(0).isEmpty() && 2 * filled.size() <= cells.size()));
        return gap < 0.9 || (gap < 1.6 && (header || sparse));
    }
}
