package dev.capc.gui.cost;

import dev.capc.gui.chart.ChartStage;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.layout.StackPane;

/** The ladder opened: what each step saves, how the lifetime bears on hits, and from when caching pays. Worked out only while shown. */
final class StepsView extends StackPane {
    StepsView(Session session, CostModel model) {
        List<ChartView> views = Stream.of("ladder", "volume", "total")
                .map(name -> Ui.id(name + "-chart", new ChartView(session)))
                .toList();
        views.get(2).withoutLegend();
        model.whileVisible(
                        this,
                        "Drawing",
                        shown -> Stream.concat(
                                        Stream.of(shown.swept().ladder()),
                                        shown.swept().cache().onCaching(shown.point(), shown.strategy()).stream())
                                .toList())
                .onResult(charts -> IntStream.range(0, views.size())
                        .forEach(i -> views.get(i).show(charts.get(i))));
        getChildren().add(new ChartStage(Ui.grid(1, List.of(views.get(0), Ui.grid(2, views.subList(1, 3))))));
    }
}
