package dev.capc.report.chart;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns series into strokes inside a plot. */
final class SeriesLayout {
    private static final double LINE = 1.9;
    private static final double MARKER = 3.3;
    private static final double MARKER_SPACING = 70;
    private static final double THICKEST_BAR = 26;

    private final Pen pen;
    private final Plot plot;
    private final List<Drawing.Spot> spots = new ArrayList<>();
    private final Map<Double, Double> stacks = new TreeMap<>();

    SeriesLayout(Pen pen, Plot plot) {
        this.pen = pen;
        this.plot = plot;
    }

    List<Drawing.Spot> draw(List<Series> all) {
        AreaLayout areas = new AreaLayout(pen, plot);
        for (int i = 0; i < all.size(); i++) {
            Series series = all.get(i);
            switch (series.style()) {
                case AREA -> spots.addAll(areas.draw(series));
                case LINE, DASHED ->
                    line(series, i, all.stream().skip(i + 1L).anyMatch(later -> covers(later, series)));
                case BARS -> series.points().forEach(point -> bar(series, point));
                case SPANS, FAINT_SPANS -> series.points().forEach(point -> span(series, point));
                case CELLS -> series.points().forEach(point -> cell(series, point));
                default -> series.points().stream().filter(plot::holds).forEach(point -> dot(series, point));
            }
        }
        if (plot.up().axis().isCategorical() && Math.abs(plot.y(1) - plot.y(0)) >= Pen.TEXT) {
            stacks.forEach((row, total) -> pen.words(
                    plot.across().axis().format(total),
                    plot.x(Math.max(0, total)) + 5,
                    plot.y(row) + 4,
                    Stroke.Anchor.START,
                    Ink.TEXT));
        }
        return spots;
    }

    /** What stands for the series, at a point and in the legend. */
    static void symbol(Pen pen, Series series, double x, double y) {
        Ink ink = series.ink();
        switch (series.style()) {
            case DASHED -> pen.line(x - 5, y, x + 6, y, ink, 1.5, true);
            case FAINT_DOTS -> pen.marker(ink.marker(), x, y, MARKER * 0.85, ink, 0.3);
            case AREA -> pen.marker(Ink.Marker.SQUARE, x, y, MARKER * 1.3, ink, 0.72);
            case RINGS -> pen.add(new Stroke.Circle(x, y, 5.5, ink, 1, 1.4));
            case HOLLOW_DOTS -> {
                Ink.Marker shape = ink.marker() == Ink.Marker.CROSS ? Ink.Marker.CIRCLE : ink.marker();
                pen.marker(shape, x, y, 5.2, ink, 1);
                pen.marker(shape, x, y, 3.1, Ink.SURFACE, 1);
            }
            default -> pen.marker(ink.marker(), x, y, MARKER, ink, 1);
        }
    }

    private void dot(Series series, Point point) {
        double x = plot.x(point.x());
        if (!Double.isNaN(point.low())) {
            pen.line(x, plot.clampedY(point.low()), x, plot.clampedY(point.high()), series.ink(), 1.2, false);
            DoubleStream.of(point.low(), point.high())
                    .map(plot::clampedY)
                    .forEach(y -> pen.line(x - 3, y, x + 3, y, series.ink(), 1.2, false));
        }
        symbol(pen, series, x, plot.y(point.y()));
        if (!series.name().isEmpty() || !point.note().isEmpty()) {
            spots.add(new Drawing.Spot(series, point, x, plot.y(point.y()), 0, 0));
        }
    }

    /** Whether one line sets out exactly on top of another, and would hide it. */
    private static boolean covers(Series upper, Series lower) {
        return upper.style() == Series.Style.LINE
                && lower.style() == Series.Style.LINE
                && upper.ink() != lower.ink()
                && Math.min(upper.points().size(), lower.points().size()) > 2
                && upper.points().subList(0, 3).equals(lower.points().subList(0, 3));
    }

    private void line(Series series, int index, boolean covered) {
        // Its own width aside, so that both lines show.
        double lift = covered ? LINE : 0;
        List<Point> points = series.points();
        spread(
                series,
                points.stream().filter(point -> plot.across().holds(point.x())).toList());
        List<Double> path = new ArrayList<>();
        // Staggered, so that the markers of lines that coincide all show.
        double nextMarker = plot.left() + 12 + index * 13 % MARKER_SPACING;
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            double x = plot.x(point.x());
            double y = plot.clampedY(point.y());
            boolean inside = plot.holds(point);
            if (i > 0 && !(inside && plot.holds(points.get(i - 1)))) {
                Point before = points.get(i - 1);
                path.addAll(plot.clip(plot.x(before.x()), plot.y(before.y()), x, plot.y(point.y())));
            }
            if (inside) {
                path.addAll(List.of(x, y));
                if ((x >= nextMarker || points.size() == 1) && series.style() == Series.Style.LINE) {
                    symbol(pen, series, x, y);
                    nextMarker = x + MARKER_SPACING;
                }
            } else {
                stroke(series, path, lift);
            }
            if (plot.across().holds(point.x())) {
                spots.add(new Drawing.Spot(series, point, x, y, 0, 0));
            }
        }
        stroke(series, path, lift);
    }

    private void stroke(Series series, List<Double> path, double lift) {
        if (path.size() >= 4) {
            boolean dashed = series.style() == Series.Style.DASHED;
            pen.add(new Stroke.Line(
                    IntStream.range(0, path.size())
                            .mapToObj(i -> path.get(i) - i % 2 * lift)
                            .toList(),
                    series.ink(),
                    dashed ? 1.4 : LINE,
                    dashed));
        }
        path.clear();
    }

    private void spread(Series series, List<Point> points) {
        Deque<Double> outline = new ArrayDeque<>();
        for (Point point : points) {
            if (!Double.isNaN(point.low())) {
                outline.addAll(List.of(plot.x(point.x()), plot.clampedY(point.high())));
                outline.addFirst(plot.clampedY(point.low()));
                outline.addFirst(plot.x(point.x()));
            }
        }
        if (!outline.isEmpty()) {
            pen.add(new Stroke.Polygon(List.copyOf(outline), series.ink(), 0.15));
        }
    }

    private void bar(Series series, Point point) {
        boolean sideways = plot.up().axis().isCategorical();
        double value = sideways ? point.x() : point.y();
        double to = stacks.merge(sideways ? point.y() : point.x(), value, Double::sum);
        double pitch = Math.abs(sideways ? plot.y(1) - plot.y(0) : plot.x(1) - plot.x(0));
        double half = Math.min(THICKEST_BAR, pitch < 4 ? pitch : pitch * 0.7) / 2;
        if (sideways) {
            double from = plot.x(to - value);
            box(series, point, (from + plot.x(to)) / 2, plot.y(point.y()), Math.abs(plot.x(to) - from) / 2, half);
        } else {
            double from = plot.clampedY(to - value);
            box(
                    series,
                    point,
                    plot.x(point.x()),
                    (from + plot.clampedY(to)) / 2,
                    half,
                    Math.abs(plot.clampedY(to) - from) / 2);
        }
    }

    /** The note goes wherever there is most room: after the bar, before it, or on it. */
    private void span(Series series, Point point) {
        double left = plot.x(Math.min(point.low(), point.high()));
        double right = Math.max(left + 1.5, plot.x(Math.max(point.low(), point.high())));
        double y = plot.y(point.y());
        double half = Math.min(THICKEST_BAR * 1.3, Math.abs(plot.y(1) - plot.y(0)) * 0.8) / 2;
        boolean faint = series.style() == Series.Style.FAINT_SPANS;
        pen.add(new Stroke.Box(left, y - half, right - left, 2 * half, series.ink(), faint ? 0.35 : 1));
        double after = plot.right() - right;
        double before = left - plot.left();
        double room = after >= Pen.width(point.note()) + 8 ? after : Math.max(Math.max(after, before), right - left);
        List<String> lines =
                Pen.wrap(point.note(), room - 8, Math.max(1, (int) (Math.abs(plot.y(1) - plot.y(0)) / (Pen.TEXT + 2))));
        for (int i = 0; i < lines.size(); i++) {
            double line = y + 4 + (Pen.TEXT + 1) * (i - (lines.size() - 1) / 2.0);
            if (room == after) {
                pen.words(lines.get(i), right + 7, line, Stroke.Anchor.START, Ink.TEXT);
            } else if (room == before) {
                pen.words(lines.get(i), left - 7, line, Stroke.Anchor.END, Ink.TEXT);
            } else {
                pen.words(
                        lines.get(i),
                        left + 7,
                        line,
                        Stroke.Anchor.START,
                        faint || series.ink() == Ink.SKY ? Ink.TEXT : Ink.SURFACE);
            }
        }
        spots.add(new Drawing.Spot(
                series, point.between(Double.NaN, Double.NaN), (left + right) / 2, y, (right - left) / 2, half));
    }

    private void cell(Series series, Point point) {
        double halfWidth = (plot.x(1) - plot.x(0)) / 2;
        double halfHeight = (plot.y(1) - plot.y(0)) / 2;
        double gap = Math.min(halfWidth, halfHeight) > 3 ? 0.5 : 0;
        box(
                series,
                point,
                plot.x(point.x()),
                plot.y(point.y()),
                Math.max(0.5, halfWidth - gap),
                Math.max(0.5, halfHeight - gap));
    }

    private void box(Series series, Point point, double x, double y, double halfWidth, double halfHeight) {
        pen.add(new Stroke.Box(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight, series.ink(), 0.9));
        if (Math.min(halfWidth, halfHeight) >= 4.5 && !series.name().isEmpty()) {
            pen.marker(series.ink().marker(), x, y, 2.3, Ink.SURFACE, 0.85);
        }
        spots.add(new Drawing.Spot(series, point, x, y, halfWidth, halfHeight));
    }
}
