package dev.capc.gui.controls;

import dev.capc.report.Table;
import dev.capc.support.NumberFormats;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.scene.text.Text;

/** Shares a table's width among its columns. Figures and headings are never cut; long text gives way. */
record ColumnWidths(List<Need> needs) {
    private static final int ROWS_MEASURED = 200;
    private static final double PADDING = 15;
    private static final double LEAST_TEXT = 64;
    private static final double MOST_TEXT = 480;

    record Need(double least, double wanted) {}

    static ColumnWidths of(Table table) {
        Text cell = new Text();
        Text heading = new Text();
        cell.setFont(Theme.font(12, false));
        heading.setFont(Theme.font(11.5, true));
        return new ColumnWidths(IntStream.range(0, table.columns().size())
                .mapToObj(column -> {
                    boolean numeric = table.isNumeric(column);
                    heading.setText(table.columns().get(column));
                    cell.setText(table.rows().stream()
                            .limit(numeric ? Long.MAX_VALUE : ROWS_MEASURED)
                            .map(row -> row.get(column).text())
                            .max(Comparator.comparingInt(String::length))
                            .map(text -> NumberFormats.excerpt(text, 100))
                            .orElse(""));
                    // A little over, since a shorter text may have wider letters.
                    double content =
                            PADDING + Math.min(MOST_TEXT, cell.getLayoutBounds().getWidth() * 1.06);
                    double least = Math.max(
                            PADDING - 2 + heading.getLayoutBounds().getWidth(),
                            numeric ? content : Math.min(content, LEAST_TEXT));
                    return new Need(least, Math.max(least, content));
                })
                .toList());
    }

    /** With too little room, the widest columns of text are cut first. With room to spare, all grow alike. */
    double[] within(double room) {
        double cap = MOST_TEXT + PADDING;
        while (cap > LEAST_TEXT && cappedAt(cap).sum() > room) {
            cap -= 2;
        }
        double spare = Math.max(0, room - cappedAt(cap).sum()) / Math.max(1, needs.size());
        return cappedAt(cap).map(width -> Math.floor(width + spare)).toArray();
    }

    private DoubleStream cappedAt(double cap) {
        return needs.stream().mapToDouble(need -> Math.ceil(Math.max(need.least, Math.min(need.wanted, cap))));
    }
}
