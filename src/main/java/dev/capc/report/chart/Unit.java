package dev.capc.report.chart;

import dev.capc.text.Figures;

/** How the values of an axis or a column are written. */
public enum Unit {
    DOLLARS,
    PERCENT,
    RATIO,
    COUNT;

    public String format(double value) {
        return switch (this) {
            case DOLLARS -> Figures.dollars(value);
            case PERCENT -> Figures.percent(value);
            case RATIO -> Figures.ratio(value);
            case COUNT -> Figures.count(value);
        };
    }

    /** The short form for an axis, whose values are round. */
    String tick(double value) {
        if (this == PERCENT) {
            return Figures.plain(value * 100) + "%";
        }
        double size = Math.abs(value);
        String number = size >= 1e9
                ? Figures.plain(size / 1e9) + "B"
                : size >= 1e6
                        ? Figures.plain(size / 1e6) + "M"
                        : size >= 1e3 ? Figures.plain(size / 1e3) + "k" : Figures.plain(size);
        return (value < 0 ? "−" : "") + (this == DOLLARS ? "$" : "") + number;
    }
}
