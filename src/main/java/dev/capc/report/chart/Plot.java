package dev.capc.report.chart;

/** The rectangle in which data is drawn. Categories on the y axis run downwards, as a list is read. */
record Plot(double left, double top, double right, double bottom, Scale across, Scale up) {
    double x(double value) {
        return left + across.share(value) * (right - left);
    }

    double y(double value) {
        double share = up.share(value);
        return top + (up.axis().isCategorical() ? share : 1 - share) * (bottom - top);
    }

    double clampedY(double value) {
        return Math.max(top, Math.min(bottom, y(value)));
    }

    boolean holds(Point point) {
        return across.holds(point.x()) && up.holds(point.y());
    }
}
