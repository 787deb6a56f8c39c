package dev.capc.report.traffic;

import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.Measure;
import dev.capc.traffic.Pivot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Grouped calls as a table and as a chart. */
public final class PivotViews {
    private static final int MOST_COLUMNS = 6;
    private static final int MOST_TIMES = 92;
    private static final int MOST_NAMES = 8;
    private static final List<Ink> INKS = List.of(Ink.SKY, Ink.AMBER, Ink.PURPLE, Ink.GREEN, Ink.ORANGE, Ink.MUTED);

    /** What a bar of the chart stands for. */
    public record Cell(int row, List<String> columns) {}

    private PivotViews() {}

    public static Table groups(List<Dimension> by, List<CallTable.Group> groups, String basis) {
        List<String> names = by.stream().map(PivotViews::heading).toList();
        return new Table(
                "Calls by " + by.stream().map(Dimension::key).collect(Collectors.joining(" and ")) + " (" + basis + ")",
                TrafficTables.spendColumns(names),
                groups.stream()
                        .map(group -> TrafficTables.spendRow(group.spend(), group.values()))
                        .toList());
    }

    /** The values behind each of the table's columns after the first. The cheapest are shown together. */
    public static List<List<String>> columnsOf(Pivot pivot, int most) {
        List<String> all = pivot.columns();
        int apart = all.size() <= most ? all.size() : most - 1;
        List<List<String>> columns =
                new ArrayList<>(all.subList(0, apart).stream().map(List::of).toList());
        if (apart < all.size()) {
            columns.add(all.subList(apart, all.size()));
        }
        return columns;
    }

    public static List<List<String>> shownColumns(Pivot pivot) {
        return columnsOf(pivot, MOST_COLUMNS);
    }

    public static Table table(Pivot pivot, List<List<String>> columns, String basis) {
        if (pivot.across() == null) {
            return groups(List.of(pivot.down()), pivot.rows(), basis);
        }
        List<String> headings = new ArrayList<>(List.of(heading(pivot.down())));
        columns.forEach(column -> headings.add(name(column)));
        headings.add("All");
        return new Table(
                title(pivot) + " (" + basis + ")",
                headings,
                IntStream.range(0, pivot.rows().size())
                        .mapToObj(row -> {
                            List<Table.Cell> cells = new ArrayList<>(List.of(Table.Cell.of(pivot.row(row))));
                            columns.forEach(column -> cells.add(Table.Cell.of(
                                    unit(pivot),
                                    pivot.at(row, column)
                                            .map(pivot.measure()::of)
                                            .orElse(null))));
                            cells.add(Table.Cell.of(
                                    unit(pivot),
                                    pivot.measure().of(pivot.rows().get(row).spend())));
                            return List.copyOf(cells);
                        })
                        .toList());
    }

    /** Times run along the bottom, and the latest are shown. Other values are rows, and the dearest are shown. */
    public static Chart chart(Pivot pivot, String basis) {
        if (pivot.rows().stream().allMatch(row -> pivot.measure().of(row.spend()) == null)) {
            return Chart.empty(
                    title(pivot),
                    pivot.rows().isEmpty() ? "No call passes the filters." : "None of these calls has a price.");
        }
        boolean time = pivot.down().isTime();
        int count = Math.min(pivot.rows().size(), time ? MOST_TIMES : MOST_NAMES);
        int first = time ? pivot.rows().size() - count : 0;
        boolean rate = pivot.measure() == Measure.HIT_RATE;
        // Rates cannot be stacked.
        List<List<String>> columns =
                pivot.across() == null || (rate && !time) ? List.of(List.of()) : shownColumns(pivot);
        List<Series> series = new ArrayList<>();
        for (List<String> column : columns) {
            List<Point> points = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                int at = i;
                (column.isEmpty() ? Optional.of(pivot.rows().get(first + i).spend()) : pivot.at(first + i, column))
                        .map(pivot.measure()::of)
                        .ifPresent(value -> points.add((time ? Point.of(at, value) : Point.of(value, at))
                                .keyed(new Cell(first + at, column))));
            }
            series.add(new Series(
                    NumberFormats.excerpt(name(column), 28),
                    INKS.get(series.size()),
                    rate && columns.size() > 1 ? Series.Style.LINE : Series.Style.BARS,
                    points));
        }
        String part = count == pivot.rows().size() ? "" : (time ? ", the latest " : ", the costliest ") + count;
        Axis names = Axis.of(
                time ? heading(pivot.down()) : "",
                IntStream.range(first, first + count)
                        .mapToObj(row -> NumberFormats.excerpt(pivot.row(row), 32))
                        .toList());
        Axis values = Axis.linear(pivot.measure().label(), unit(pivot));
        return new Chart(
                title(pivot) + part,
                basis,
                switch (pivot.measure()) {
                    case COST -> "At the list prices of each call's day.";
                    case HIT_RATE -> "The share of prompt tokens that were read from the cache.";
                    case CALLS, PROMPT_TOKENS, OUTPUT_TOKENS -> "Calls that failed are left out.";
                },
                time ? names : values,
                time ? values : names,
                series,
                List.of());
    }

    private static String title(Pivot pivot) {
        Dimension across = pivot.across();
        return pivot.measure().label() + " by " + pivot.down().key() + (across == null ? "" : " and " + across.key());
    }

    private static String heading(Dimension dimension) {
        return dimension.label() + (dimension.isTime() ? " (UTC)" : "");
    }

    private static String name(List<String> column) {
        return column.size() > 1 ? NumberFormats.count(column.size(), "other") : String.join("", column);
    }

    private static Unit unit(Pivot pivot) {
        return switch (pivot.measure()) {
            case COST -> Unit.DOLLARS;
            case HIT_RATE -> Unit.PERCENT;
            case CALLS, PROMPT_TOKENS, OUTPUT_TOKENS -> Unit.COUNT;
        };
    }
}
