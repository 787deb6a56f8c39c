package dev.capc.report.replay;

import dev.capc.report.Section;
import dev.capc.text.Progress;
import dev.capc.workspace.Workspace;
import java.util.List;

public final class TrafficSection {
    private TrafficSection() {}

    public static List<Section> of(Workspace workspace, Progress progress) {
        return List.of();
    }
}
