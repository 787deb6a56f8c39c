package dev.capc.gui.cost;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.AnalysisNotes;
import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.Outcome;
import dev.capc.analysis.RatioPoint;
import dev.capc.analysis.SubjectCache;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.ZoneMap;
import dev.capc.gui.controls.RatioSlider;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Series;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.live.MeasureSection;
import dev.capc.workspace.Documents;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.function.Consumer;

/** The current document under the current scenario and ratio. The Cost, Text and What-if panes and the presentation share it. */
public final class CostModel {
    private final Session session;
    private final SubjectCache subjects = new SubjectCache();
    private final Job<Inputs, CostCharts> sweep;
    private final Job<Position, Shown> shown;

    private record Inputs(DocumentSetup setup, Scenario scenario) {}

    private record Position(CostCharts swept, double ratio, Strategy strategy, List<Series> measured) {}

    /** Everything that follows the slider. */
    public record Shown(
            Analysis analysis,
            ZoneMap zones,
            RatioPoint point,
            Strategy strategy,
            List<Chart> charts,
            String remark,
            List<String> warnings) {}

    public CostModel(Session session) {
        this.session = session;
        sweep = new Job<>(
                session.tasks(),
                "Analysing",
                (inputs, progress) -> new CostCharts(Analysis.advised(
                        subjects.prepare(inputs.setup, inputs.scenario.model(), progress), inputs.scenario)));
        shown = new Job<>(session.tasks(), "Drawing", (position, progress) -> describe(position));
        sweep.value().subscribe(swept -> follow());
        session.watch(workspace -> {
            subjects.retain(workspace.documents().open());
            sweep.request(workspace
                    .documents()
                    .current()
                    .map(setup -> new Inputs(setup, workspace.scenario()))
                    .orElse(null));
            follow();
        });
    }

    private void follow() {
        Workspace workspace = session.workspace();
        Documents documents = workspace.documents();
        if (sweep.result().isEmpty()) {
            shown.request(null);
        } else if (!sweep.busy().get()) {
            CostCharts swept = sweep.result().orElseThrow();
            shown.follow(new Position(
                    swept,
                    documents.ratioIn(swept.analysis()),
                    documents.strategyIn(swept.analysis()),
                    MeasureSection.paretoPoints(workspace)));
        }
    }

    private static Shown describe(Position position) {
        Analysis analysis = position.swept.analysis();
        RatioPoint point = analysis.at(position.ratio);
        return new Shown(
                analysis,
                position.swept.zones(),
                point,
                position.strategy,
                position.swept.all(point, position.strategy, position.measured),
                AnalysisNotes.onZone(analysis, point),
                AnalysisNotes.warnings(analysis, point));
    }

    public boolean isCurrent(Analysis analysis) {
        return !sweep.busy().get()
                && sweep.result()
                        .filter(swept -> swept.analysis().equals(analysis))
                        .isPresent();
    }

    /** The slow stage, whose state a pane shows. */
    public Job<?, ?> sweep() {
        return sweep;
    }

    public Job<?, Shown> shown() {
        return shown;
    }

    public SubjectCache subjects() {
        return subjects;
    }

    /** Calls back with each result while the pane is in front. */
    public void onShown(PaneId pane, Consumer<Shown> listener) {
        Runnable update = () -> shown.result()
                .filter(result -> session.pane().get().equals(pane))
                .ifPresent(listener);
        shown.value().subscribe((before, now) -> update.run());
        session.pane().subscribe(front -> update.run());
    }

    public void slide(double ratio) {
        session.adjust(
                "ratio",
                workspace -> workspace.editDocuments(documents -> documents.choose(documents.strategy(), ratio)));
    }

    /** Selects a strategy, and its ratio if it has one. */
    public void choose(Outcome outcome) {
        session.edit(workspace -> workspace.editDocuments(documents -> documents.choose(
                outcome.strategy(),
                outcome.strategy().compresses() ? Double.valueOf(outcome.ratio()) : documents.ratio())));
    }

    /** Moves a slider to a result. The workspace's ratio is used, since a result may lag behind the thumb. */
    public void showOn(RatioSlider slider, Shown result) {
        slider.show(
                result.zones,
                session.workspace().documents().ratioIn(result.analysis),
                result.point.zone(),
                result.remark);
    }
}
