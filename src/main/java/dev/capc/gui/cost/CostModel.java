package dev.capc.gui.cost;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Series;
import dev.capc.report.cost.AnalysisNotes;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.TrackLane;
import dev.capc.report.measure.MeasureSection;
import dev.capc.workspace.Documents;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;

/** The current document under the current scenario and ratio. The Cost, Text and What-if panes and the presentation share it. */
public final class CostModel {
    private final Session session;
    private final PreparedPrompts subjects = new PreparedPrompts();
    private final Job<Inputs, CostCharts> sweep;
    private final Job<Position, Shown> shown;

    private record Inputs(DocumentSetup setup, Scenario scenario) {}

    private record Position(CostCharts swept, double ratio, Strategy strategy, List<Series> measured) {}

    /**
     * Everything that follows the slider.
     *
     * @param charts those of {@link CostCharts#live}
     */
    public record Shown(
            CostCharts swept,
            RatioPoint point,
            Strategy strategy,
            List<Chart> charts,
            TrackLane answers,
            String remark,
            List<String> warnings) {
        public Analysis analysis() {
            return swept.analysis();
        }

        public Outcome selected() {
            return point.get(strategy);
        }
    }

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
                position.swept,
                point,
                position.strategy,
                position.swept.live(point, position.strategy, position.measured),
                position.swept.answers(position.strategy),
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

    public PreparedPrompts subjects() {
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

    /** A job that follows the slider for as long as a view is visible. */
    <T> Job<?, T> whileVisible(Node view, String step, Function<Shown, T> work) {
        Job<Shown, T> job = new Job<>(session.tasks(), step, (input, progress) -> work.apply(input));
        Runnable update = () ->
                shown.result().filter(result -> view.isVisible()).ifPresentOrElse(job::follow, () -> job.request(null));
        shown.value().subscribe(result -> update.run());
        view.visibleProperty().subscribe((before, now) -> update.run());
        return job;
    }

    /** A strategy that does not compress gives way to one that does, or the slider would move nothing. */
    public void slide(double ratio) {
        session.adjust(
                "ratio",
                workspace -> workspace.editDocuments(documents -> documents.choose(
                        Optional.ofNullable(documents.strategy())
                                .filter(Strategy::compresses)
                                .orElse(null),
                        ratio)));
    }

    public void followAdvice() {
        session.edit(workspace -> workspace.editDocuments(documents -> documents.choose(null, null)));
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
                result.swept.zones(),
                session.workspace().documents().ratioIn(result.analysis()),
                result.point.zone(),
                result.remark);
        slider.showAnswers(result.answers, result.analysis().advised().outcome().ratio());
    }
}
