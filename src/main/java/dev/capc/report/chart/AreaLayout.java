package dev.capc.report.chart;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stacks series as filled areas, each on those before it. */
final class AreaLayout {
    private final Pen pen;
    private final Plot plot;
    private final Map<Double, Double> stacks = new HashMap<>();

    AreaLayout(Pen pen, Plot plot) {
        this.pen = pen;
        this.plot = plot;
    }

    /** Each point is a step one unit wide, so that a sudden change stays sudden. */
    List<Drawing.Spot> draw(Series series) {
        Deque<Double> outline = new ArrayDeque<>();
        List<Drawing.Spot> spots = new ArrayList<>();
        for (Point point : series.points()) {
            double to = stacks.merge(point.x(), point.y(), Double::sum);
            if (plot.across().holds(point.x())) {
                for (double side : new double[] {point.x() - 0.5, point.x() + 0.5}) {
                    double x = Math.max(plot.left(), Math.min(plot.right(), plot.x(side)));
                    outline.addAll(List.of(x, plot.clampedY(to)));
                    outline.addFirst(plot.clampedY(to - point.y()));
                    outline.addFirst(x);
                }
                spots.add(new Drawing.Spot(series, point, plot.x(point.x()), plot.clampedY(to), 0.5, 0));
            }
        }
        if (!outline.isEmpty()) {
            pen.add(new Stroke.Polygon(List.copyOf(outline), series.ink(), 0.72));
        }
        return spots;
    }
}
