package dev.capc.gui.graph;

import dev.capc.graph.compare.GraphComparison;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.graph.GraphCharts;
import dev.capc.report.graph.GraphSection;
import dev.capc.report.graph.GraphTables;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The approaches on the cost and trade-off charts, or in tables. */
final class CompareView extends VBox {
    CompareView(Session session, GraphActions actions, Job<?, GraphComparison> job) {
        ChartView cost = Ui.id("graph-cost-chart", new ChartView(session))
                .onPick(point -> actions.slide(Double.parseDouble(NumberFormats.ratio(point.x()))));
        ChartView quality = Ui.id("graph-quality-chart", ratioChart(session, actions));
        TableCard approaches = Ui.id("graph-approaches", new TableCard(session, ""));
        TableCard missed = Ui.id("graph-missed", new TableCard(session, "None of the open questions is missed."));
        GridPane charts = Ui.grid(2, List.of(cost, quality));
        Label basis = Ui.grow(Ui.wrapped("", "muted small"));
        Segmented<String> views = Segmented.ofViews(
                List.of(Map.entry("Charts", charts), Map.entry("Table", approaches), Map.entry("Misses", missed)));
        getStyleClass().add("stack");
        getChildren().addAll(Ui.grow(new StackPane(charts, approaches, missed)), Ui.row("", basis, views));
        job.onResult(comparison -> {
            views.offer(view -> !view.equals("Misses")
                    || !GraphTables.missed(comparison.trial()).rows().isEmpty());
            cost.show(GraphCharts.cost(comparison));
            quality.show(GraphCharts.costAgainstRecall(comparison));
            approaches.show(GraphTables.approaches(comparison));
            missed.show(GraphTables.missed(comparison.trial()));
            basis.setText(GraphSection.basis(comparison));
        });
    }

    /** A chart on which a click moves the slider to the ratio that a point is keyed by. */
    static ChartView ratioChart(Session session, GraphActions actions) {
        return new ChartView(session).onPick(point -> {
            if (point.key() instanceof Double ratio) {
                actions.slide(ratio);
            }
        });
    }
}
