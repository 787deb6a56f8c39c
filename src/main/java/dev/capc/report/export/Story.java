package dev.capc.report.export;

import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.traffic.ReplayedLogs;
import dev.capc.support.Progress;
import dev.capc.versions.history.History;
import dev.capc.versions.plan.VersionsAnalysis;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The few slides that lead to a decision about one thing in a workspace. The report opens with the same. */
public record Story(SourceKind subject, List<Slide> slides) {
    static final List<SourceKind> SUBJECTS = List.of(SourceKind.DOCUMENT, SourceKind.VERSIONS, SourceKind.LOG);

    /** @param logs asked only for a log's story, since reading them is slow */
    static Optional<Story> of(
            SourceKind subject,
            Workspace workspace,
            PreparedPrompts subjects,
            Supplier<Optional<ReplayedLogs>> logs,
            Progress progress) {
        Optional<List<Slide>> slides = switch (subject) {
            case DOCUMENT ->
                workspace.documents().current().map(setup -> {
                    Analysis analysis = Analysis.advised(
                            subjects.prepare(setup, workspace.scenario().model(), progress), workspace.scenario());
                    return DocumentStory.of(
                            new CostCharts(analysis),
                            analysis.at(workspace.documents().ratioIn(analysis)),
                            workspace.documents().strategyIn(analysis));
                });
            case VERSIONS ->
                Optional.of(workspace.versions())
                        .filter(versions -> versions.included().size() >= History.TEACHING_VERSIONS)
                        .map(versions ->
                                HistoryStory.of(VersionsAnalysis.of(versions, workspace.scenario(), progress)));
            case LOG -> logs.get().map(LogStory::of);
            default -> Optional.empty();
        };
        return slides.map(told -> new Story(subject, told));
    }
}
