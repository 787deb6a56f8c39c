package dev.capc.report.chart;

import dev.capc.report.chart.Stroke.Anchor;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chart laid out at one size: what to paint, and what lies under the pointer.
 *
 * @param plot null when there is nothing to draw
 */
public record Drawing(
        Chart chart, double width, double height, @Nullable Plot plot, List<Stroke> strokes, List<Spot> spots) {
    /** A drawn point; a bar or a cell also has an extent. */
    public record Spot(Series series, Point point, double x, double y, double halfWidth, double halfHeight) {
        double distance(double pointerX, double pointerY) {
            return Math.hypot(
                    Math.max(0, Math.abs(pointerX - x) - halfWidth), Math.max(0, Math.abs(pointerY - y) - halfHeight));
        }
    }

    private static final double REACH = 9;

    public static Drawing of(Chart chart, double width, double height) {
        return of(chart, width, height, true);
    }

    public static Drawing of(Chart chart, double width, double height, boolean withLegend) {
        return new ChartLayout(chart, width, height, withLegend).drawing();
    }

    /** The dot, bar or cell at the pointer; else the nearest point of each line. Never an interpolated value. */
    public List<Spot> spotsAt(double x, double y) {
        Optional<Spot> near = spots.stream()
                .filter(spot -> !spot.series.isLine() && spot.distance(x, y) <= REACH)
                .min(Comparator.comparingDouble(spot -> spot.distance(x, y)));
        if (near.isPresent()) {
            return List.of(near.get());
        }
        return onLinesAt(x);
    }

    /** The nearest point of each line to a value of x, as another chart on the same axis asks for. */
    public List<Spot> spotsAtValue(double value) {
        return plot == null || !plot.across().holds(value) ? List.of() : onLinesAt(plot.x(value));
    }

    /** What a dragged rectangle asks to see. A side that is hardly dragged, or along which bars are measured, stays as it is. */
    public Optional<Zoom> zoomTo(double x1, double y1, double x2, double y2) {
        if (plot == null) {
            return Optional.empty();
        }
        boolean bars =
                chart.series().stream().anyMatch(series -> series.isSpans() || series.style() == Series.Style.BARS);
        boolean across = Math.abs(x2 - x1) > 2 * REACH
                && plot.across().canNarrow()
                && (!bars || chart.x().isCategorical())
                && plot.xAt(x1) != plot.xAt(x2);
        boolean up = Math.abs(y2 - y1) > 2 * REACH
                && plot.up().canNarrow()
                && (!bars || chart.y().isCategorical())
                && plot.yAt(y1) != plot.yAt(y2);
        return Optional.of(new Zoom(
                        across ? plot.xAt(Math.min(x1, x2)) : Double.NaN,
                                across ? plot.xAt(Math.max(x1, x2)) : Double.NaN,
                        up ? Math.min(plot.yAt(y1), plot.yAt(y2)) : Double.NaN,
                                up ? Math.max(plot.yAt(y1), plot.yAt(y2)) : Double.NaN))
                .filter(zoom -> across || up);
    }

    /** Twice as close along x, round the spot that is picked, else the chart's ring or upright line, else its middle. */
    public Optional<Zoom> zoomIn(List<Spot> picked) {
        if (plot == null) {
            return Optional.empty();
        }
        Plot area = plot;
        double centre = Stream.of(
                        picked.stream().map(Spot::x),
                        spots.stream()
                                .filter(spot -> spot.series.style() == Series.Style.RINGS)
                                .map(Spot::x),
                        chart.guides().stream()
                                .filter(Chart.AtX.class::isInstance)
                                .map(guide -> area.x(((Chart.AtX) guide).x())))
                .flatMap(xs -> xs)
                .findFirst()
                .orElse((area.left() + area.right()) / 2);
        double half = (area.right() - area.left()) / 2;
        double from = Math.max(area.left(), Math.min(area.right() - half, centre - half / 2));
        return zoomTo(from, 0, from + half, 0);
    }

    private List<Spot> onLinesAt(double x) {
        List<Spot> onLines = onLines();
        return onLines.stream()
                .min(Comparator.comparingDouble(spot -> Math.abs(spot.x - x)))
                .map(nearest -> onLines.stream()
                        .filter(spot -> spot.point.x() == nearest.point.x())
                        .toList())
                .orElse(List.of());
    }

    /** Every readout from left to right, for stepping through by keyboard. */
    public List<List<Spot>> stops() {
        return Stream.concat(
                        spots.stream().filter(spot -> !spot.series.isLine()).map(List::of),
                        onLines().stream().collect(Collectors.groupingBy(spot -> spot.point.x())).values().stream())
                .sorted(Comparator.comparingDouble(stop -> stop.get(0).x))
                .toList();
    }

    private List<Spot> onLines() {
        return spots.stream()
                .filter(spot -> spot.series.isLine() && !spot.series.name().isEmpty())
                .toList();
    }

    /** Strokes that point out the spots and give their values. */
    public List<Stroke> readout(List<Spot> picked) {
        Pen pen = new Pen();
        if (picked.isEmpty()) {
            return pen.strokes();
        }
        Spot first = picked.get(0);
        List<Row> rows = rows(picked);
        if (plot != null && first.series.isLine()) {
            pen.line(first.x, plot.top(), first.x, plot.bottom(), Ink.MUTED, 1, false);
        }
        picked.stream()
                .filter(spot -> spot.halfWidth == 0)
                .forEach(spot -> pen.add(new Stroke.Circle(spot.x, spot.y, 5.5, spot.series.ink(), 1, 1.5)));
        double boxWidth = Math.min(
                width - 8,
                30 + rows.stream().mapToDouble(row -> Pen.width(row.text)).max().orElse(0));
        double boxHeight = 10 + 15.0 * rows.size();
        double left = Math.max(4, first.x + 14 + boxWidth < width ? first.x + 14 : first.x - 14 - boxWidth);
        double top = Math.max(4, Math.min(height - boxHeight - 4, first.y - boxHeight / 2));
        pen.add(new Stroke.Box(left - 1, top - 1, boxWidth + 2, boxHeight + 2, Ink.MUTED, 0.6));
        pen.add(new Stroke.Box(left, top, boxWidth, boxHeight, Ink.SURFACE, 1));
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row.ink != null) {
                pen.marker(row.ink.marker(), left + 11, top + 12.5 + 15.0 * i, 3.2, row.ink, 1);
            }
            pen.words(
                    Pen.fit(row.text, boxWidth - 28, Pen.TEXT),
                    left + (row.ink == null ? 8 : 20),
                    top + 16.5 + 15.0 * i,
                    Anchor.START,
                    row.ink == null ? Ink.MUTED : Ink.TEXT);
        }
        return pen.strokes();
    }

    /** The readout for a screen reader. */
    public String describe(List<Spot> picked) {
        return picked.isEmpty()
                ? chart.caption()
                : rows(picked).stream().map(Row::text).collect(Collectors.joining(". "));
    }

    private record Row(String text, @Nullable Ink ink) {}

    private List<Row> rows(List<Spot> picked) {
        boolean sideways = chart.y().isCategorical() && !chart.x().isCategorical();
        Axis along = sideways ? chart.y() : chart.x();
        Axis value = sideways ? chart.x() : chart.y();
        Point first = picked.get(0).point;
        if (picked.get(0).series.style() == Series.Style.TILES) {
            return first.note().lines().map(line -> new Row(line, null)).toList();
        }
        Set<Row> rows = new LinkedHashSet<>();
        // An axis label's aside in brackets would make the readout cover the chart.
        rows.add(new Row(
                labelled(along.label().replaceFirst(" \\(.*\\)$", ""), along.format(sideways ? first.y() : first.x())),
                null));
        for (Spot spot : picked) {
            Point point = spot.point;
            String interval = Double.isNaN(point.low())
                    ? ""
                    : " (" + value.format(point.low()) + " to " + value.format(point.high()) + ")";
            String shown = value.format(sideways ? point.x() : point.y());
            boolean cell = spot.series.style() == Series.Style.CELLS;
            if (cell) {
                rows.add(new Row(labelled(value.label(), shown), null));
            }
            rows.add(new Row(
                    cell || spot.series.style() == Series.Style.MARKS
                            ? spot.series.name()
                            : labelled(spot.series.name(), shown) + interval,
                    spot.series.ink()));
            point.note().lines().forEach(line -> rows.add(new Row(line, null)));
        }
        return List.copyOf(rows);
    }

    private static String labelled(String label, String value) {
        return label.isEmpty() ? value : label + ": " + value;
    }
}
