package dev.capc.report.chart;

import java.util.List;
import java.util.stream.Stream;

/**
 * A chart as data, which the window and the exports both draw.
 *
 * @param basis what the figures are: exact, estimated, simulated or measured
 * @param caption what it shows, in words that need no background; used in presentations and reports
 */
public record Chart(
        String title, String basis, String caption, Axis x, Axis y, List<Series> series, List<Guide> guides) {
    /** Something drawn behind the data to read it by. */
    public sealed interface Guide {}

    public record AtX(double x, String label) implements Guide {}

    /** @param labelFirst puts the label at the left end, for when the data crowds the right */
    public record AtY(double y, String label, boolean labelFirst) implements Guide {
        public AtY(double y, String label) {
            this(y, label, false);
        }
    }

    public record Band(double fromX, double toX, String label, Ink ink) implements Guide {}

    public Chart {
        series = series.stream().filter(one -> !one.points().isEmpty()).toList();
        guides = List.copyOf(guides);
    }

    /** A chart with nothing to draw; it shows the caption instead. */
    public static Chart empty(String title, String why) {
        return new Chart(
                title, "", why, Axis.linear("", Unit.COUNT), Axis.linear("", Unit.COUNT), List.of(), List.of());
    }

    public Chart with(List<Series> more) {
        return new Chart(
                title,
                basis,
                caption,
                x,
                y,
                Stream.concat(series.stream(), more.stream()).toList(),
                guides);
    }
}
