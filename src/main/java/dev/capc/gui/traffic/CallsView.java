package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.MissDetail;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import java.util.List;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** The calls that pass the filters, under the charts of all calls in time order. */
final class CallsView extends VBox {
    CallsView(Session session, TrafficModel model, ExploreModel explore) {
        ChartView timeline = Ui.id("traffic-timeline-chart", new ChartView(session));
        ChartView observed = Ui.id("traffic-observed-chart", new ChartView(session));
        GridPane charts = Ui.grid(2, List.of(timeline, observed));
        MissDetail detail = Ui.id("call-detail", new MissDetail());
        TableCard table = Ui.id("calls-table", new TableCard(session, "No call passes the filters.").filterable())
                .onPick(row -> explore.answer
                        .result()
                        .ifPresent(answer -> detail.show(
                                answer.replay().calls().get(answer.listed().get(row)))));
        model.charts.onResult(drawn -> {
            timeline.show(drawn.get(0));
            observed.show(drawn.get(1));
        });
        explore.answer.onResult(answer -> {
            table.show(answer.calls());
            Ui.show(detail, false);
        });
        // There is room for the charts or for one call's detail, and the charts do not follow the filters.
        Runnable makeRoom = () ->
                Ui.show(charts, !detail.isVisible() && explore.filters.get().isEmpty());
        detail.visibleProperty().subscribe(now -> makeRoom.run());
        explore.filters.subscribe(now -> makeRoom.run());
        charts.setPrefHeight(190);
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        charts,
                        Ui.grow(new JobView(explore.answer, Ui.column("", Ui.grow(table), detail), new Pane())));
    }
}
