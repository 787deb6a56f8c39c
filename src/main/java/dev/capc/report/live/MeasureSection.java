package dev.capc.report.live;

import dev.capc.report.Section;
import dev.capc.report.chart.Series;
import dev.capc.text.Progress;
import dev.capc.workspace.Workspace;
import java.util.List;

/** Measurements, for the report and for the Cost pane's chart of cost against quality. */
public final class MeasureSection {
    private MeasureSection() {}

    public static List<Section> of(Workspace workspace, Progress progress) {
        return List.of();
    }

    /** Measured points for the current document: x in dollars a month, y from 0 to 1. Called often, so it must be quick. */
    public static List<Series> paretoPoints(Workspace workspace) {
        return List.of();
    }
}
