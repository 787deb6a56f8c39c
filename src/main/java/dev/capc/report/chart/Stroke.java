package dev.capc.report.chart;

import java.util.List;

/** The few things that a painter must be able to draw. */
public sealed interface Stroke {
    /** @param points x, y, x, y, … */
    record Line(List<Double> points, Ink ink, double width, boolean dashed) implements Stroke {}

    record Polygon(List<Double> points, Ink ink, double opacity) implements Stroke {}

    record Box(double x, double y, double width, double height, Ink ink, double opacity) implements Stroke {}

    /** @param lineWidth 0 to fill it */
    record Circle(double x, double y, double radius, Ink ink, double opacity, double lineWidth) implements Stroke {}

    /** @param y the baseline */
    record Words(String text, double x, double y, double size, boolean bold, Anchor anchor, Ink ink)
            implements Stroke {}

    enum Anchor {
        START,
        MIDDLE,
        END
    }
}
