package dev.capc.report.chart;

import dev.capc.support.NumberFormats;

/** How the values of an axis or a column are written. */
public enum Unit {
    DOLLARS,
    PERCENT,
    RATIO,
    COUNT;

    public String format(double value) {
        return switch (this) {
            case DOLLARS -> NumberFormats.dollars(value);
            case PERCENT -> NumberFormats.percent(value);
            case RATIO -> NumberFormats.ratio(value);
            case COUNT -> NumberFormats.count(value);
        };
    }

    /** The short form for an axis, whose values are round. */
    String tick(double value) {
        if (this == PERCENT) {
            return NumberFormats.plain(value * 100) + "%";
        }
        double size = Math.abs(value);
        String number = size >= 1e9
                ? NumberFormats.plain(size / 1e9) + "B"
                : size >= 1e6
                        ? NumberFormats.plain(size / 1e6) + "M"
                        : size >= 1e3 ? NumberFormats.plain(size / 1e3) + "k" : NumberFormats.plain(size);
        return (value < 0 ? "−" : "") + (this == DOLLARS ? "$" : "") + number;
    }
}
