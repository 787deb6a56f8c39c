package dev.capc.gui.cost;

import dev.capc.document.analysis.Outcome;
import dev.capc.gui.chart.ChartStage;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Point;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;

/** The four charts that follow the slider. Those on the left share the axis r; those beneath share the hit rate. */
final class LiveCharts extends StackPane {
    private static final double TOP_ROW_PERCENT = 56;

    private final List<ChartView> views;

    LiveCharts(Session session, DoubleConsumer slide, Consumer<Outcome> choose) {
        views = Stream.of("cost", "quality", "hit-ratio", "hit-rate")
                .map(name -> Ui.id(name + "-chart", new ChartView(session)))
                .toList();
        Consumer<Point> toRatio = point -> slide.accept(Math.round(point.x() * 100) / 100.0);
        // The tiles are the legend of the upper two.
        views.get(0).withoutLegend().onPick(toRatio);
        views.get(1).withoutLegend().onPick(point -> {
            if (point.key() instanceof Outcome outcome) {
                choose.accept(outcome);
            }
        });
        views.get(2).onPick(toRatio);
        GridPane grid = Ui.grid(2, views);
        grid.getRowConstraints().get(0).setPercentHeight(TOP_ROW_PERCENT);
        grid.getRowConstraints().get(1).setPercentHeight(100 - TOP_ROW_PERCENT);
        getChildren().add(new ChartStage(grid));
    }

    void show(List<Chart> charts) {
        IntStream.range(0, views.size()).forEach(i -> views.get(i).show(charts.get(i)));
    }
}
