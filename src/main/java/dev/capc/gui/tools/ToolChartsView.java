package dev.capc.gui.tools;

import dev.capc.gui.chart.ChartStage;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.tools.ToolCharts;
import dev.capc.tools.Split;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.layout.StackPane;

/** Cost as tools leave the prefix, and the frontier of cost against extra calls. */
public final class ToolChartsView extends StackPane {
    private final List<ChartView> views;

    public ToolChartsView(Session session, DoubleConsumer slide) {
        // The tiles are their legend.
        views = Stream.of("tool-cost", "tool-frontier")
                .map(name -> Ui.id(name + "-chart", new ChartView(session))
                        .withoutLegend()
                        .onPick(point -> slide.accept(point.key() instanceof Split split ? split.sliderRatio() : 1)))
                .toList();
        getChildren().add(new ChartStage(Ui.grid(2, views)));
    }

    public void show(ToolCharts.At at) {
        IntStream.range(0, views.size())
                .forEach(i -> views.get(i).show(at.drawn().get(i)));
    }
}
