package dev.capc.gui.cost;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.Outcome;
import dev.capc.cost.Scenario;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.RatioSlider;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.Table;
import dev.capc.report.cost.CostSection;
import dev.capc.report.cost.CostTables;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The recommendation, the slider, the five strategies, and under them the charts or the tables. */
final class CostView extends VBox {
    private final Session session;
    private final CostModel model;
    private final Label subject = Ui.label("", "muted small");
    private final Label recommendation = Ui.id("recommendation", Ui.wrapped("", "headline"));
    private final Button apply = Ui.primary("Show it", this::applyRecommendation);
    private final WarningRow warnings;
    private final RatioSlider slider;
    private final StrategyStrip strip;
    private final List<ChartView> charts;
    private final TableCard sweep;
    private final TableCard grid;
    private final GridPane tables;
    private final Job<GridInputs, Table> gridJob;

    private record GridInputs(List<DocumentSetup> documents, Scenario scenario) {}

    CostView(Session session, CostModel model) {
        this.session = session;
        this.model = model;
        warnings = new WarningRow(session);
        slider = new RatioSlider(model::slide);
        strip = new StrategyStrip(model::choose);
        charts = Stream.of("cost", "hit-rate", "total", "quality")
                .map(name -> Ui.id(name + "-chart", new ChartView(session)))
                .toList();
        charts.get(0).onPick(point -> model.slide(Math.round(point.x() * 100) / 100.0));
        charts.get(3).onPick(point -> {
            if (point.key() instanceof Outcome outcome) {
                model.choose(outcome);
            }
        });
        sweep = Ui.id("sweep-table", new TableCard(session, ""))
                .onPick(row -> model.shown()
                        .result()
                        .ifPresent(
                                shown -> model.choose(shown.analysis().choices().get(row))));
        grid = Ui.id("grid-table", new TableCard(session, "Working…"));
        gridJob = new Job<>(
                session.tasks(),
                "Comparing documents",
                (inputs, progress) -> CostTables.grid(
                        inputs.documents.stream()
                                .map(setup -> model.subjects().prepare(setup, inputs.scenario.model(), progress))
                                .toList(),
                        inputs.scenario));
        gridJob.onResult(grid::show);
        GridPane chartGrid = Ui.grid(2, charts);
        tables = Ui.grid(1, List.of(sweep, new JobView(gridJob, grid, new Pane())));
        AgentView agent = new AgentView(session, model);
        Segmented<String> views = Segmented.ofViews(
                List.of(Map.entry("Charts", chartGrid), Map.entry("Tables", tables), Map.entry("Agent", agent)));
        tables.visibleProperty().subscribe((before, visible) -> showTables());
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(new VBox(subject, recommendation)), apply, views),
                        warnings,
                        slider,
                        strip,
                        Ui.grow(new StackPane(chartGrid, tables, agent)));
        model.onShown(CostPane.ID, this::show);
    }

    private void show(CostModel.Shown shown) {
        Analysis analysis = shown.analysis();
        subject.setText("Estimate for " + CostSection.describe(analysis));
        recommendation.setText(analysis.recommendation().reason());
        apply.setDisable(analysis.recommendation().choice().equals(shown.point().get(shown.strategy())));
        warnings.show(shown.warnings());
        model.showOn(slider, shown);
        strip.show(shown.point(), shown.strategy(), analysis.subject().qualityBasis());
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).show(shown.charts().get(i));
        }
        showTables();
    }

    private void showTables() {
        if (tables.isVisible()) {
            model.shown().result().ifPresent(shown -> sweep.show(CostTables.sweep(shown.analysis())));
        }
        gridJob.request(
                tables.isVisible()
                        ? new GridInputs(
                                session.workspace().documents().open(),
                                session.workspace().scenario())
                        : null);
    }

    private void applyRecommendation() {
        model.shown()
                .result()
                .ifPresent(
                        shown -> model.choose(shown.analysis().recommendation().choice()));
    }
}
