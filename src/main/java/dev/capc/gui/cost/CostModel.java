package dev.capc.gui.cost;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.ZoneMap;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.document.analysis.ToolAdvice;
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
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolWords;
import dev.capc.support.Memo;
import dev.capc.support.Progress;
import dev.capc.workspace.Documents;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** The current document under the current scenario and ratio. The Cost, Text and What-if panes and the presentation share it. */
public final class CostModel {
    private final Session session;
    private final PreparedPrompts subjects = new PreparedPrompts();
    private final Job<Inputs, CostCharts> sweep;
    private final Job<Place, Shown> shown;
    private final Memo<Position, Shown> described = new Memo<>();
    private final Memo<CostCharts, ToolCharts> toolCharts = new Memo<>();

    private record Inputs(DocumentSetup setup, Scenario scenario) {}

    private record Position(CostCharts swept, double ratio, Strategy strategy, List<Series> measured) {}

    /**
     * @param tools null unless the slider moves tools
     * @param toolRatio null for the advice
     */
    private record Place(
            Position text,
            @Nullable ToolAdvice tools,
            @Nullable Double toolRatio) {}

    /**
     * Everything that follows the slider.
     *
     * @param charts those of {@link CostCharts#live}
     * @param tools null unless the slider moves tools out of the prefix; the rest is then of the advice
     */
    public record Shown(
            CostCharts swept,
            RatioPoint point,
            Strategy strategy,
            List<Chart> charts,
            TrackLane answers,
            String remark,
            List<String> warnings,
            ToolCharts.@Nullable At tools) {
        Shown with(ToolCharts.At at) {
            return new Shown(
                    swept,
                    point,
                    strategy,
                    charts,
                    TrackLane.NONE,
                    ToolWords.onZone(at.loadout()),
                    at.charts().warnings(),
                    at);
        }

        /** How the selected point would be sent. */
        public Choice choice() {
            return tools == null ? analysis().choiceOf(selected()) : tools.choice();
        }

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
        shown = new Job<>(session.tasks(), "Drawing", this::describe);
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
            ToolAdvice tools = documents.toolsIn(swept.analysis()).orElse(null);
            shown.follow(new Place(
                    new Position(
                            swept,
                            documents.ratioIn(swept.analysis()),
                            documents.strategyIn(swept.analysis()),
                            MeasureSection.paretoPoints(workspace)),
                    tools,
                    tools == null ? null : documents.ratio()));
        }
    }

    private Shown describe(Place place, Progress progress) {
        Shown text = described.get(place.text, progress, () -> describe(place.text));
        ToolAdvice tools = place.tools;
        return tools == null
                ? text
                : text.with(toolCharts
                        .get(text.swept, progress, () -> new ToolCharts(text.analysis(), tools))
                        .at(place.toolRatio));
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
                AnalysisNotes.warnings(analysis, point),
                null);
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
        // With no strategy chosen, a catalogue's slider would go back to moving tools.
        Strategy otherwise = shown.result()
                        .filter(now ->
                                now.tools == null && now.analysis().aboutTools().isPresent())
                        .isPresent()
                ? Strategy.CAPC
                : null;
        session.adjust(
                "ratio",
                workspace -> workspace.editDocuments(documents -> documents.choose(
                        Optional.ofNullable(documents.strategy())
                                .filter(Strategy::compresses)
                                .orElse(otherwise),
                        ratio)));
    }

    /** Goes to the best split of the tools, unless some are deferred already. */
    void defer() {
        shown.result()
                .map(Shown::tools)
                .filter(at -> at.loadout().split().deferred() == 0)
                .map(at -> at.charts().advice())
                .ifPresent(advice -> {
                    if (advice.advised()) {
                        followAdvice();
                    } else {
                        slide(advice.loadout().split().sliderRatio());
                    }
                });
    }

    /** Has the slider shorten a catalogue's descriptions, as far as they go. */
    public void shortenDescriptions() {
        shown.result()
                .ifPresent(now ->
                        choose(now.analysis().at(now.analysis().maxRatio()).get(Strategy.CAPC)));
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
        ToolCharts.At tools = result.tools;
        slider.name(tools == null ? "Shorten it" : "Defer tools");
        if (tools != null) {
            ZoneMap zones = tools.charts().zones();
            slider.show(
                    zones,
                    Math.min(
                            zones.maxRatio(),
                            Objects.requireNonNullElse(
                                    session.workspace().documents().ratio(), tools.ratio())),
                    tools.loadout().split().zone(),
                    result.remark);
            slider.showAnswers(result.answers, tools.charts().advisedRatio());
            return;
        }
        slider.show(
                result.swept.zones(),
                session.workspace().documents().ratioIn(result.analysis()),
                result.point.zone(),
                result.remark);
        slider.showAnswers(result.answers, result.analysis().advised().outcome().ratio());
    }
}
