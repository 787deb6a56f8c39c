package dev.capc.report.chart;

import java.util.List;

/** A closer look at a chart: the ranges of its axes to show. NaN leaves an axis as it is. */
public record Zoom(double fromX, double toX, double fromY, double toY) {
    /** The same stretch of x, for another chart on that axis. */
    public Zoom alongX() {
        return new Zoom(fromX, toX, Double.NaN, Double.NaN);
    }

    public Chart applyTo(Chart chart) {
        List<Series> series = chart.series().stream()
                .map(one -> new Series(
                        one.name(),
                        one.ink(),
                        one.style(),
                        one.points().stream()
                                .filter(point -> keeps(chart.x(), fromX, toX, point.x())
                                        && keeps(chart.y(), fromY, toY, point.y()))
                                .map(point -> new Point(
                                        point.x() - shift(chart.x(), fromX),
                                        point.y() - shift(chart.y(), fromY),
                                        point.note(),
                                        point.low(),
                                        point.high(),
                                        point.key()))
                                .toList()))
                .toList();
        return new Chart(
                chart.title(),
                chart.basis(),
                chart.caption(),
                narrowed(chart.x(), fromX, toX),
                narrowed(chart.y(), fromY, toY),
                series,
                chart.guides());
    }

    /** On a scale, points outside stay, since lines run on to the plot's edge. */
    private static boolean keeps(Axis axis, double from, double to, double value) {
        return !axis.isCategorical() || !(value < from || value > to);
    }

    private static double shift(Axis axis, double from) {
        return axis.isCategorical() && !Double.isNaN(from) ? from : 0;
    }

    private static Axis narrowed(Axis axis, double from, double to) {
        if (Double.isNaN(from)) {
            return axis;
        }
        return axis.isCategorical()
                ? Axis.of(axis.label(), axis.categories().subList((int) from, (int) to + 1))
                : axis.between(from, to);
    }
}
