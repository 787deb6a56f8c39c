package dev.capc.report.chart;

import java.util.List;

/** The rectangle in which data is drawn. Categories on the y axis run downwards, as a list is read. */
public record Plot(double left, double top, double right, double bottom, Scale across, Scale up) {
    double x(double value) {
        return left + across.share(value) * (right - left);
    }

    double y(double value) {
        double share = up.share(value);
        return top + (up.axis().isCategorical() ? share : 1 - share) * (bottom - top);
    }

    double xAt(double pixel) {
        return across.valueAt((pixel - left) / (right - left));
    }

    double yAt(double pixel) {
        double share = (pixel - top) / (bottom - top);
        return up.valueAt(up.axis().isCategorical() ? share : 1 - share);
    }

    /** The part of a straight line that lies inside, as x, y, x, y; empty when none does. */
    List<Double> clip(double x1, double y1, double x2, double y2) {
        double enter = 0;
        double leave = 1;
        for (double[] axis : new double[][] {{x1, x2 - x1, left, right}, {y1, y2 - y1, top, bottom}}) {
            double first = (axis[2] - 1e-6 - axis[0]) / axis[1];
            double second = (axis[3] + 1e-6 - axis[0]) / axis[1];
            enter = Math.max(enter, Math.min(first, second));
            leave = Math.min(leave, Math.max(first, second));
        }
        return enter <= leave
                ? List.of(
                        x1 + enter * (x2 - x1), y1 + enter * (y2 - y1), x1 + leave * (x2 - x1), y1 + leave * (y2 - y1))
                : List.of();
    }

    double clampedY(double value) {
        return Math.max(top, Math.min(bottom, y(value)));
    }

    boolean holds(Point point) {
        return across.holds(point.x()) && up.holds(point.y());
    }
}
