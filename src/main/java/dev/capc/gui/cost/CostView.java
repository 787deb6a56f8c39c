package dev.capc.gui.cost;

import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.AnalysisNotes;
import dev.capc.document.analysis.Outcome;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.RatioSlider;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.state.Session;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The advice and its ladder, then the slider, the five strategies, and the charts or tables that follow them. */
final class CostView extends VBox {
    private static final double LADDER_HEIGHT = 122;

    private final CostModel model;
    private final AdviceCard advice;
    private final ChartView ladder;
    private final Label selection = Ui.id("selection", Ui.label("", "strong"));
    private final Button back;
    private final WarningRow warnings;
    private final RatioSlider slider;
    private final StrategyStrip strip;
    private final ChartView cost;
    private final ChartView quality;

    CostView(Session session, CostModel model, DocumentActions actions, Runnable addQuestions) {
        this.model = model;
        advice = new AdviceCard(session, model, actions, addQuestions);
        ladder = Ui.id("ladder-chart", new ChartView(session));
        ladder.setMinHeight(LADDER_HEIGHT);
        ladder.prefHeightProperty().bind(heightProperty().multiply(0.19));
        back = Ui.styled(Ui.button("Back to the advice", model::followAdvice), "small");
        warnings = new WarningRow(session);
        slider = new RatioSlider(model::slide);
        strip = new StrategyStrip(model::choose);
        cost = Ui.id("cost-chart", new ChartView(session).withoutLegend())
                .onPick(point -> model.slide(Math.round(point.x() * 100) / 100.0));
        quality = Ui.id("quality-chart", new ChartView(session).withoutLegend()).onPick(point -> {
            if (point.key() instanceof Outcome outcome) {
                model.choose(outcome);
            }
        });
        StackPane below = Ui.grow(new StackPane());
        below.setPrefHeight(0);
        Map<String, Supplier<Node>> makers = new LinkedHashMap<>();
        makers.put("Cost", () -> Ui.grid(2, List.of(cost, quality)));
        makers.put("Cache", () -> new CacheView(session, model));
        makers.put("Tables", () -> new TablesView(session, model));
        makers.put("Agent", () -> new AgentView(session, model));
        Map<String, Node> made = new HashMap<>();
        Segmented<String> views =
                new Segmented<>(List.copyOf(makers.keySet()), name -> name.equals("Cost") ? "Charts" : name, name -> {
                    made.computeIfAbsent(name, absent -> {
                        Node view = Objects.requireNonNull(makers.get(name)).get();
                        below.getChildren().add(view);
                        return view;
                    });
                    made.forEach((other, view) -> Ui.show(view, other.equals(name)));
                    // The other views need the ladder's room.
                    Ui.show(ladder, name.equals("Cost"));
                });
        views.choose("Cost");
        getStyleClass().addAll("stack", "pane", "cost-view");
        getChildren()
                .addAll(
                        advice,
                        warnings,
                        ladder,
                        slider,
                        strip,
                        Ui.row("", selection, back, Ui.spacer(), views),
                        below);
        model.onShown(CostPane.ID, this::show);
    }

    private void show(CostModel.Shown shown) {
        Analysis analysis = shown.analysis();
        Outcome selected = shown.point().get(shown.strategy());
        advice.show(analysis);
        ladder.show(shown.swept().ladder());
        selection.setText(AnalysisNotes.onSelection(analysis, selected));
        Ui.show(back, !analysis.recommendation().advises(selected));
        warnings.show(shown.warnings());
        model.showOn(slider, shown);
        strip.show(shown.point(), shown.strategy(), analysis.subject().qualityBasis());
        cost.show(shown.cost());
        quality.show(shown.quality());
    }
}
