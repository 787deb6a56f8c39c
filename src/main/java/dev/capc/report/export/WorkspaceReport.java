package dev.capc.report.export;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Model;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.report.cost.CostTables;
import dev.capc.report.cost.WhatIfSection;
import dev.capc.report.graph.GraphSection;
import dev.capc.report.measure.MeasureSection;
import dev.capc.report.traffic.ReplayedLogs;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Works out what every pane has to say about a workspace. */
public final class WorkspaceReport {
    private final Workspace workspace;
    private final PreparedPrompts subjects;
    private final Progress progress;
    private final List<Section> sections = new ArrayList<>();
    private Optional<ReplayedLogs> logs = Optional.empty();

    public WorkspaceReport(Workspace workspace, PreparedPrompts subjects, Progress progress) {
        this.workspace = workspace;
        this.subjects = subjects;
        this.progress = progress;
        workspace.documents().current().ifPresent(this::addDocuments);
        sections.addAll(guarded("Versions", () -> VersionsSection.of(workspace, progress)));
        sections.addAll(guarded("Traffic", this::traffic));
        sections.addAll(guarded("Graph", () -> GraphSection.of(workspace, progress)));
        sections.addAll(guarded("Measurements", () -> MeasureSection.of(workspace, progress)));
    }

    private void addDocuments(DocumentSetup current) {
        Model model = workspace.scenario().model();
        Analysis analysis = Analysis.advised(subjects.prepare(current, model, progress), workspace.scenario());
        sections.add(cost(workspace, analysis));
        sections.add(WhatIfSection.of(WhatIfSection.compute(workspace, analysis, subjects, progress)));
        if (workspace.documents().open().size() > 1) {
            List<PreparedPrompt> all = workspace.documents().open().stream()
                    .map(setup -> subjects.prepare(setup, model, progress))
                    .toList();
            sections.add(new Section(
                    "All documents",
                    "Every open document at the usual ratios, under the same scenario.",
                    List.of(),
                    List.of(CostTables.grid(all, analysis.scenario())),
                    List.of()));
        }
    }

    private List<Section> traffic() {
        logs = ReplayedLogs.of(workspace, progress);
        return logs.map(read -> TrafficSection.of(read, workspace, progress)).orElse(List.of());
    }

    public List<Section> sections() {
        return List.copyOf(sections);
    }

    List<Story> stories() {
        return Story.all(workspace, subjects, logs, progress);
    }

    /** The whole report. It opens with the story of the first thing that has one. */
    public String html() {
        List<Slide> opening = stories().stream().findFirst().map(Story::slides).orElse(List.of());
        return HtmlReport.of(title(workspace), UserPrices.date(), opening, sections);
    }

    private static String title(Workspace workspace) {
        return "Prompt cost report"
                + workspace
                        .documents()
                        .current()
                        .map(setup -> ": " + setup.name())
                        .orElse("");
    }

    private static Section cost(Workspace workspace, Analysis analysis) {
        RatioPoint point = analysis.at(workspace.documents().ratioIn(analysis));
        Strategy strategy = workspace.documents().strategyIn(analysis);
        List<Chart> charts = new ArrayList<>(
                List.of(CostCharts.fiveWays(point, analysis.subject().qualityBasis())));
        charts.addAll(new CostCharts(analysis).all(point, strategy, MeasureSection.paretoPoints(workspace)));
        return CostSection.of(analysis, point, charts, strategy);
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
