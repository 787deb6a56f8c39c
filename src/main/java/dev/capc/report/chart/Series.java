package dev.capc.report.chart;

import java.util.List;

/** @param name series that share a name share one legend entry; an empty name has none */
public record Series(String name, Ink ink, Style style, List<Point> points) {
    public enum Style {
        /** With the ink's marker here and there. Intervals are drawn as a band. */
        LINE,
        /** For extrapolation and reference lines. */
        DASHED,
        /** Intervals are drawn as whiskers. */
        DOTS,
        /** Dominated points. */
        FAINT_DOTS,
        /** Large hollow markers, kept for figures that were measured. */
        HOLLOW_DOTS,
        /** A ring round a point of interest. */
        RINGS,
        /** Along whichever axis has categories; bars in the same category stack. */
        BARS,
        /** Bars from a point's low to its high along x, each with its note beside it. */
        SPANS,
        /** Spans that are only possible. */
        FAINT_SPANS,
        /** A filled cell where two categories meet. */
        CELLS,
        /** Filled, and stacked on the areas before it. */
        AREA,
        /** Dots that say when something happened. Their height means nothing. */
        MARKS,
        /** The boxes of an icicle chart, which has no axes. */
        TILES
    }

    public Series {
        // What could not be priced is not drawn.
        points = points.stream()
                .filter(point -> !Double.isNaN(point.x()) && !Double.isNaN(point.y()))
                .toList();
    }

    boolean isSpans() {
        return style == Style.SPANS || style == Style.FAINT_SPANS;
    }

    boolean isLine() {
        return style == Style.LINE || style == Style.DASHED || style == Style.AREA;
    }
}
