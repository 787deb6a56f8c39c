package dev.capc.report.chart;

import java.util.ArrayList;
import java.util.List;

/** Lays out a tree from left to right. A tile's x is its column, and its low and high are shares of the height. */
final class IcicleLayout {
    private static final double GAP = 3;
    private static final double LINE = 14;

    private final Pen pen;
    private final double left;
    private final double top;
    private final double width;
    private final double height;

    IcicleLayout(Pen pen, double left, double top, double width, double height) {
        this.pen = pen;
        this.left = left;
        this.top = top;
        this.width = width;
        this.height = height;
    }

    /** The first line of a tile's note is its name, and the second its figure. */
    List<Drawing.Spot> draw(List<Series> all) {
        double columns = 1
                + all.stream()
                        .flatMap(series -> series.points().stream())
                        .mapToDouble(Point::x)
                        .max()
                        .orElse(0);
        List<Drawing.Spot> spots = new ArrayList<>();
        for (Series series : all) {
            for (Point tile : series.points()) {
                double x = edge(tile.x(), columns);
                double wide = edge(tile.x() + 1, columns) - x - GAP;
                double y = top + tile.low() * height;
                double high = (tile.high() - tile.low()) * height;
                double drawn = Math.max(0.6, high - 1);
                pen.add(new Stroke.Box(x, y, wide, drawn, series.ink(), 0.36 - 0.08 * tile.x()));
                pen.add(new Stroke.Box(x, y, 3, drawn, series.ink(), 1));
                label(tile.note().lines().toList(), x + 8, y, wide - 13, drawn);
                spots.add(new Drawing.Spot(series, tile, x + wide / 2, y + high / 2, wide / 2, high / 2));
            }
        }
        return spots;
    }

    /** Deeper columns have longer names, and so are wider. */
    private double edge(double column, double columns) {
        return left + (width + GAP) * Math.pow(column / columns, 1.15);
    }

    private void label(List<String> lines, double x, double y, double wide, double high) {
        if (high >= 2 * LINE + 4) {
            pen.add(new Stroke.Words(
                    Pen.fit(lines.get(0), wide / 1.05, Pen.TEXT),
                    x,
                    y + LINE,
                    Pen.TEXT,
                    true,
                    Stroke.Anchor.START,
                    Ink.TEXT));
            pen.words(Pen.fit(lines.get(1), wide, Pen.TEXT), x, y + 2 * LINE, Stroke.Anchor.START, Ink.TEXT);
        } else if (high >= Pen.TEXT - 0.5) {
            String figure = lines.get(1).replaceFirst(",? .*", "");
            pen.words(
                    Pen.fit(lines.get(0), wide - Pen.width(figure) - 6, Pen.TEXT),
                    x,
                    y + high / 2 + 4,
                    Stroke.Anchor.START,
                    Ink.TEXT);
            pen.words(figure, x + wide, y + high / 2 + 4, Stroke.Anchor.END, Ink.TEXT);
        }
    }
}
