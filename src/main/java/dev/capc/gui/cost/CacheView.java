package dev.capc.gui.cost;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.CacheCharts;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.layout.StackPane;

/** How often the cache hits, and from when it pays. Worked out only while shown. */
final class CacheView extends StackPane {
    CacheView(Session session, CostModel model) {
        List<ChartView> views = Stream.of("volume", "hit-rate", "total")
                .map(name -> Ui.id(name + "-chart", new ChartView(session)))
                .toList();
        model.whileVisible(
                        this,
                        "Drawing",
                        shown -> new CacheCharts(shown.analysis()).all(shown.point(), shown.strategy()))
                .onResult(charts -> IntStream.range(0, views.size())
                        .forEach(i -> views.get(i).show(charts.get(i))));
        getChildren().add(Ui.grid(1, List.of(views.get(0), Ui.grid(2, views.subList(1, 3)))));
    }
}
