package dev.capc.report.export;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.SubjectCache;
import dev.capc.boundary.BoundaryAnalysis;
import dev.capc.boundary.history.History;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.replay.ReplayedLogs;
import dev.capc.text.Progress;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The few slides that lead to a decision about one thing in a workspace. The report opens with the same. */
public record Story(SourceKind subject, List<Slide> slides) {
    /** One for each of a document, a history and a log that the workspace has, in that order. */
    static List<Story> all(Workspace workspace, SubjectCache subjects, Optional<ReplayedLogs> logs, Progress progress) {
        List<Story> stories = new ArrayList<>();
        workspace.documents().current().ifPresent(setup -> {
            Analysis analysis = Analysis.advised(
                    subjects.prepare(setup, workspace.scenario().model(), progress), workspace.scenario());
            stories.add(new Story(
                    SourceKind.DOCUMENT,
                    DocumentStory.of(
                            new CostCharts(analysis),
                            analysis.at(workspace.documents().ratioIn(analysis)))));
        });
        if (workspace.versions().included().size() >= History.TEACHING_VERSIONS) {
            stories.add(new Story(
                    SourceKind.VERSIONS,
                    HistoryStory.of(BoundaryAnalysis.of(workspace.versions(), workspace.scenario(), progress))));
        }
        logs.ifPresent(read -> stories.add(new Story(SourceKind.LOG, LogStory.of(read))));
        return stories;
    }
}
