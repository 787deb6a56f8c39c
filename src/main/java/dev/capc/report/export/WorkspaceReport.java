package dev.capc.report.export;

import dev.capc.cost.Strategy;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.report.cost.CostTables;
import dev.capc.report.cost.WhatIfSection;
import dev.capc.report.graph.GraphSection;
import dev.capc.report.measure.MeasureSection;
import dev.capc.report.tools.ToolSection;
import dev.capc.report.traffic.ReplayedLogs;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out what the panes have to say about some parts of a workspace. */
public final class WorkspaceReport {
    private final Workspace workspace;
    private final List<ReportPart> parts;
    private final PreparedPrompts subjects;
    private final Progress progress;
    private final List<Section> sections = new ArrayList<>();
    private @Nullable Analysis analysis;
    private Optional<ReplayedLogs> logs = Optional.empty();

    /** About everything in it. */
    public WorkspaceReport(Workspace workspace, PreparedPrompts subjects, Progress progress) {
        this(workspace, ReportPart.of(workspace, Set.of()), subjects, progress);
    }

    /** @param parts the first gives the report its title and its opening */
    public WorkspaceReport(Workspace workspace, List<ReportPart> parts, PreparedPrompts subjects, Progress progress) {
        this.workspace = workspace;
        this.parts = parts;
        this.subjects = subjects;
        this.progress = progress;
        parts.forEach(part -> sections.addAll(
                switch (part) {
                    case DOCUMENT -> document();
                    case OTHER_DOCUMENTS -> allDocuments();
                    case VERSIONS -> guarded("Versions", () -> VersionsSection.of(workspace, progress));
                    case LOG -> guarded("Traffic", this::traffic);
                    case LOG_TEXT -> List.<Section>of();
                    case GRAPH -> guarded("Graph", () -> GraphSection.of(workspace, progress));
                    case MEASUREMENTS -> guarded("Measurements", () -> MeasureSection.of(workspace, progress));
                }));
    }

    private Analysis analysis() {
        if (analysis == null) {
            analysis = Analysis.advised(
                    subjects.prepare(
                            workspace.documents().current().orElseThrow(),
                            workspace.scenario().model(),
                            progress),
                    workspace.scenario());
        }
        return analysis;
    }

    private List<Section> document() {
        return List.of(
                cost(workspace, analysis()),
                WhatIfSection.of(WhatIfSection.compute(workspace, analysis(), subjects, progress)));
    }

    private List<Section> allDocuments() {
        List<PreparedPrompt> all = workspace.documents().open().stream()
                .map(setup -> subjects.prepare(setup, workspace.scenario().model(), progress))
                .toList();
        return List.of(new Section(
                "All documents",
                "Every open document at the usual ratios, under the same scenario.",
                List.of(),
                List.of(CostTables.grid(all, analysis().scenario())),
                List.of()));
    }

    private List<Section> traffic() {
        logs = ReplayedLogs.of(workspace, progress);
        return logs.map(read -> TrafficSection.of(read, workspace, parts.contains(ReportPart.LOG_TEXT), progress))
                .orElse(List.of());
    }

    public List<Section> sections() {
        return List.copyOf(sections);
    }

    List<Story> stories() {
        return parts.stream()
                .map(ReportPart::kind)
                .distinct()
                .flatMap(kind -> story(kind).stream())
                .toList();
    }

    private Optional<Story> story(SourceKind kind) {
        return Story.of(kind, workspace, subjects, () -> logs, progress);
    }

    /** It opens with the story of its first part, if that has one. */
    public String html() {
        Optional<ReportPart> first = parts.stream().findFirst();
        long others = parts.stream().filter(part -> part != ReportPart.LOG_TEXT).count() - 1;
        String title = "Prompt cost report"
                + first.flatMap(part -> part.nameIn(workspace))
                        .map(name -> ": " + name + (others > 0 ? ", with other sources" : ""))
                        .orElse("");
        return HtmlReport.of(
                title,
                UserPrices.date(),
                first.flatMap(part -> story(part.kind())).map(Story::slides).orElse(List.of()),
                sections);
    }

    private static Section cost(Workspace workspace, Analysis analysis) {
        Optional<ToolAdvice> tools = workspace.documents().toolsIn(analysis);
        if (tools.isPresent()) {
            return ToolSection.of(analysis, tools.get(), workspace.documents().ratio());
        }
        RatioPoint point = analysis.at(workspace.documents().ratioIn(analysis));
        Strategy strategy = workspace.documents().strategyIn(analysis);
        List<Chart> charts = new ArrayList<>(
                List.of(CostCharts.fiveWays(point, analysis.subject().qualityBasis())));
        charts.addAll(new CostCharts(analysis).all(point, strategy, MeasureSection.paretoPoints(workspace)));
        return CostSection.of(analysis, point, charts, strategy, true);
    }

    /** A log that has gone missing costs its own section, and says so there. */
    private static List<Section> guarded(String title, Supplier<List<Section>> sections) {
        try {
            return sections.get();
        } catch (InputException e) {
            return List.of(new Section(
                    title,
                    "This part could not be worked out. " + e.getMessage() + ".",
                    List.of(),
                    List.of(),
                    List.of()));
        }
    }
}
