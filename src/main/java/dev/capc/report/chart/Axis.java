package dev.capc.report.chart;

import java.util.List;

/**
 * @param min NaN to fit the data; so too {@code max}
 * @param categories when there are any, a value is an index into them
 */
public record Axis(String label, Unit unit, boolean log, double min, double max, List<String> categories) {
    /** From zero, up to what the data needs. */
    public static Axis linear(String label, Unit unit) {
        return new Axis(label, unit, false, Double.NaN, Double.NaN, List.of());
    }

    /** Drawn as linear when a value is not positive. */
    public static Axis log(String label, Unit unit) {
        return new Axis(label, unit, true, Double.NaN, Double.NaN, List.of());
    }

    public static Axis of(String label, List<String> categories) {
        return new Axis(label, Unit.COUNT, false, Double.NaN, Double.NaN, List.copyOf(categories));
    }

    public Axis between(double from, double to) {
        return new Axis(label, unit, log, from, to, categories);
    }

    public boolean isCategorical() {
        return !categories.isEmpty();
    }

    public String format(double value) {
        return isCategorical() ? categories.get((int) value) : unit.format(value);
    }
}
