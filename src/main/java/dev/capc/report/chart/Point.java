package dev.capc.report.chart;

import org.jspecify.annotations.Nullable;

/**
 * @param note shown on hover
 * @param low with {@code high}, an interval round {@code y}; NaN when there is none
 * @param key what the point stands for, handed back when it is clicked
 */
public record Point(
        double x,
        double y,
        String note,
        double low,
        double high,
        @Nullable Object key) {
    public static Point of(double x, double y) {
        return new Point(x, y, "", Double.NaN, Double.NaN, null);
    }

    public Point noted(String text) {
        return new Point(x, y, text, low, high, key);
    }

    public Point between(double from, double to) {
        return new Point(x, y, note, from, to, key);
    }

    public Point keyed(Object meaning) {
        return new Point(x, y, note, low, high, meaning);
    }
}
