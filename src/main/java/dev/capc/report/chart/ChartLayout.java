package dev.capc.report.chart;

import dev.capc.report.chart.Stroke.Anchor;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Places a chart's title, legend, axes and guides, and leaves the data to {@link SeriesLayout}. */
final class ChartLayout {
    private static final double MARGIN = 12;
    private static final double TITLE = 12.5;
    private static final double ROW = 15;

    /** A lower chart puts its heading on one line, and its legend beside the name of the x axis, where they fit. */
    private static final double LOW = 250;

    private final Chart chart;
    private final double width;
    private final double height;
    private final boolean withLegend;
    private final Pen pen = new Pen();
    private boolean legendBeside;

    ChartLayout(Chart chart, double width, double height, boolean withLegend) {
        this.withLegend = withLegend;
        this.chart = chart;
        this.width = width;
        this.height = height;
    }

    Drawing drawing() {
        double top = heading();
        if (chart.series().isEmpty()) {
            explanation();
            return new Drawing(chart, width, height, null, pen.strokes(), List.of());
        }
        if (chart.series().get(0).style() == Series.Style.TILES) {
            List<Drawing.Spot> tiles =
                    new IcicleLayout(pen, MARGIN, top, width - 2 * MARGIN, height - top - MARGIN).draw(chart.series());
            return new Drawing(chart, width, height, null, pen.strokes(), tiles);
        }
        double legendTop = withLegend ? legend() : height - 5;
        // Spans carry their own figures, and need no scale.
        boolean scaled = !chart.series().get(0).isSpans();
        Plot plot = plot(
                scaled ? top : top - 3,
                legendTop - (!scaled ? 2 : chart.x().label().isEmpty() ? 17 : 31));
        upAxis(plot);
        if (scaled) {
            acrossAxis(plot);
        }
        chart.guides().forEach(guide -> band(plot, guide));
        chart.guides().forEach(guide -> rule(plot, guide));
        List<Drawing.Spot> spots = new SeriesLayout(pen, plot).draw(chart.series());
        return new Drawing(chart, width, height, plot, pen.strokes(), spots);
    }

    /** Returns where the plot may start. The basis is never shortened: it goes on whichever line has room. */
    private double heading() {
        String title = Pen.fit(chart.title(), (width - 2 * MARGIN) / 1.05, TITLE);
        pen.add(new Stroke.Words(title, MARGIN, 20, TITLE, true, Anchor.START, Ink.TEXT));
        if (chart.series().isEmpty()) {
            return 0;
        }
        String label = chart.y().label();
        double room = width - 2 * MARGIN - Pen.width(chart.basis()) - 10;
        double afterTitle = Pen.width(title, TITLE) * 1.03 + 6;
        if (height < LOW && afterTitle + Pen.width(label) <= room + 6) {
            pen.words(label, MARGIN + afterTitle, 20, Anchor.START, Ink.MUTED);
            pen.words(chart.basis(), width - MARGIN, 20, Anchor.END, Ink.MUTED);
            return 33;
        }
        double basisLine = Pen.width(title, TITLE) * 1.05 <= room ? 20 : 35;
        double labelLine = basisLine == 35 && Pen.width(label) > room ? 50 : 35;
        pen.words(chart.basis(), width - MARGIN, basisLine, Anchor.END, Ink.MUTED);
        pen.words(label, MARGIN, labelLine, Anchor.START, Ink.MUTED);
        return (label.isEmpty() ? basisLine : labelLine) + 10;
    }

    private void explanation() {
        List<String> lines = Pen.wrap(chart.caption(), width * 0.75, Integer.MAX_VALUE);
        for (int i = 0; i < lines.size(); i++) {
            pen.words(
                    lines.get(i), width / 2, height / 2 + ROW * (i + 1 - lines.size() / 2.0), Anchor.MIDDLE, Ink.MUTED);
        }
    }

    /** Returns the legend's top. */
    private double legend() {
        Map<String, Series> entries = new LinkedHashMap<>();
        chart.series().stream()
                .filter(series -> !series.name().isEmpty())
                .forEach(series -> entries.merge(
                        series.name(), series, (old, next) -> old.style() == Series.Style.FAINT_DOTS ? next : old));
        List<List<Series>> rows = new ArrayList<>();
        double used = width;
        for (Series entry : entries.values()) {
            if (used + entryWidth(entry) > width - MARGIN + 4) {
                rows.add(new ArrayList<>());
                used = MARGIN;
            }
            rows.get(rows.size() - 1).add(entry);
            used += entryWidth(entry);
        }
        legendBeside = height < LOW
                && rows.size() == 1
                && !chart.x().label().isEmpty()
                && used + Pen.width(chart.x().label()) <= width - MARGIN;
        double top = height - 5 - ROW * rows.size() + (legendBeside ? 1 : 0);
        for (int i = 0; i < rows.size(); i++) {
            double x = MARGIN;
            for (Series entry : rows.get(i)) {
                SeriesLayout.symbol(pen, entry, x + 4, top + ROW * i + 7);
                pen.words(entry.name(), x + 12, top + ROW * i + 11, Anchor.START, Ink.TEXT);
                x += entryWidth(entry);
            }
        }
        return legendBeside ? height - 5 : top;
    }

    private static double entryWidth(Series entry) {
        return 20 + Pen.width(entry.name());
    }

    private Plot plot(double top, double bottom) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        boolean sideways = chart.y().isCategorical();
        Map<Double, Double> stacks = new HashMap<>();
        for (Series series : chart.series()) {
            for (Point point : series.points()) {
                if (series.style() == Series.Style.BARS || series.style() == Series.Style.AREA) {
                    double stacked = stacks.merge(
                            sideways ? point.y() : point.x(), sideways ? point.x() : point.y(), Double::sum);
                    (sideways ? xs : ys).accept(stacked);
                } else if (series.isSpans()) {
                    xs.accept(Math.max(point.low(), point.high()));
                } else {
                    xs.accept(point.x());
                    ys.accept(point.y());
                    ys.accept(Double.isNaN(point.high()) ? point.y() : point.high());
                }
            }
        }
        Scale across = Scale.fit(chart.x(), xs);
        Scale up = Scale.fit(chart.y(), ys);
        double labels = up.ticks(mostRows(up, bottom - top)).stream()
                .mapToDouble(tick -> Pen.width(up.label(tick)))
                .max()
                .orElse(0);
        double valueLabels = sideways && !stacks.isEmpty() ? Pen.width(chart.x().format(xs.getMax())) : 0;
        return new Plot(
                // The least width lines up charts that stand over one another.
                MARGIN + Math.min(Math.max(labels, 33), width * 0.4) + 6,
                top,
                width - MARGIN - 6 - valueLabels,
                Math.max(top + 10, bottom),
                across,
                up);
    }

    private static int mostRows(Scale scale, double length) {
        return Math.max(2, (int) (length / (scale.axis().isCategorical() ? 12 : length < 150 ? 19 : 30)));
    }

    private void upAxis(Plot plot) {
        for (double tick : plot.up().ticks(mostRows(plot.up(), plot.bottom() - plot.top()))) {
            double y = Math.round(plot.y(tick)) + 0.5;
            if (!chart.y().isCategorical()) {
                pen.add(new Stroke.Box(plot.left(), y - 0.5, plot.right() - plot.left(), 1, Ink.GRID, 1));
            }
            pen.words(
                    Pen.fit(plot.up().label(tick), plot.left() - MARGIN - 5, Pen.TEXT),
                    plot.left() - 6,
                    y + 3.5,
                    Anchor.END,
                    chart.y().isCategorical() ? Ink.TEXT : Ink.MUTED);
        }
    }

    private void acrossAxis(Plot plot) {
        double pitch = 10
                + chart.x().categories().stream().mapToDouble(Pen::width).max().orElse(36);
        Optional<Chart.AtX> named = onAxis(plot);
        double taken = 0;
        for (double tick : plot.across().ticks(Math.max(2, (int) ((plot.right() - plot.left()) / pitch)))) {
            String label = Pen.fit(plot.across().label(tick), (plot.right() - plot.left()) / 2, Pen.TEXT);
            pen.add(new Stroke.Box(Math.round(plot.x(tick)), Math.round(plot.bottom()), 1, 4, Ink.MUTED, 0.6));
            double half = Pen.width(label) / 2;
            double centre = Math.min(plot.x(tick), width - 3 - half);
            // Logarithmic ticks crowd together; one with no room keeps its mark and loses its label.
            if (centre - half > taken
                    && named.filter(at -> Math.abs(axisPlace(plot, at) - centre) < half + Pen.width(at.label()) / 2 + 5)
                            .isEmpty()) {
                pen.words(label, centre, plot.bottom() + 15, Anchor.MIDDLE, Ink.MUTED);
                taken = centre + half + 4;
            }
        }
        pen.add(new Stroke.Box(plot.left(), Math.round(plot.bottom()), plot.right() - plot.left(), 1, Ink.MUTED, 0.6));
        pen.words(
                Pen.fit(chart.x().label(), width - 2 * MARGIN, Pen.TEXT),
                legendBeside ? width - MARGIN : (plot.left() + plot.right()) / 2,
                plot.bottom() + 28,
                legendBeside ? Anchor.END : Anchor.MIDDLE,
                Ink.MUTED);
    }

    /** An upright line with a short name is named among the ticks, where it covers no data. */
    private Optional<Chart.AtX> onAxis(Plot plot) {
        return chart.guides().stream()
                .filter(Chart.AtX.class::isInstance)
                .map(Chart.AtX.class::cast)
                .filter(at -> plot.across().holds(at.x()) && at.label().length() <= 10)
                .findFirst();
    }

    private double axisPlace(Plot plot, Chart.AtX at) {
        return Math.min(plot.x(at.x()), width - 4 - Pen.width(at.label()) / 2);
    }

    private void band(Plot plot, Chart.Guide guide) {
        if (guide instanceof Chart.Band band && band.toX() > band.fromX()) {
            double left = Math.max(plot.left(), plot.x(band.fromX()));
            double span = Math.min(plot.right(), plot.x(band.toX())) - left;
            if (span <= 0) {
                return;
            }
            pen.add(new Stroke.Box(left, plot.top(), span, plot.bottom() - plot.top(), band.ink(), 0.11));
            String brief = band.label().replaceFirst(" \\(.*", "");
            pen.words(
                    Stream.of(band.label(), brief)
                            .filter(name -> Pen.width(name) + 6 < span)
                            .findFirst()
                            .orElse(""),
                    left + 4,
                    plot.bottom() - 4,
                    Anchor.START,
                    Ink.MUTED);
        }
    }

    private void rule(Plot plot, Chart.Guide guide) {
        if (guide instanceof Chart.AtX at && plot.across().holds(at.x())) {
            double x = Math.round(plot.x(at.x())) + 0.5;
            pen.line(x, plot.top(), x, plot.bottom(), Ink.TEXT, 1, true);
            // Above the plot where the axis label leaves room, so that no data is covered.
            double half = Pen.width(at.label()) / 2;
            boolean above = x - half > MARGIN + Pen.width(chart.y().label()) + 4
                    && !chart.y().label().isEmpty()
                    && Pen.width(chart.title(), TITLE) * 1.05 + Pen.width(chart.basis()) + 10 <= width - 2 * MARGIN;
            if (onAxis(plot).equals(Optional.of(at))) {
                pen.add(new Stroke.Words(
                        at.label(), axisPlace(plot, at), plot.bottom() + 15, Pen.TEXT, true, Anchor.MIDDLE, Ink.TEXT));
            } else if (above && plot.top() > 40) {
                pen.words(at.label(), Math.min(x, width - 4 - half), plot.top() - 4, Anchor.MIDDLE, Ink.TEXT);
            } else {
                boolean fits = x + 4 + 2 * half < plot.right();
                pen.words(
                        at.label(),
                        fits ? x + 4 : x - 4,
                        plot.bottom() - 17,
                        fits ? Anchor.START : Anchor.END,
                        Ink.TEXT);
            }
        } else if (guide instanceof Chart.AtY at && plot.up().holds(at.y())) {
            double y = Math.round(plot.y(at.y())) + 0.5;
            pen.line(plot.left(), y, plot.right(), y, Ink.MUTED, 1, true);
            pen.words(
                    at.label(),
                    at.labelFirst() ? plot.left() + 2 : plot.right() - 2,
                    y + 14 < plot.bottom() ? y + 12 : y - 4,
                    at.labelFirst() ? Anchor.START : Anchor.END,
                    Ink.MUTED);
        }
    }
}
