package dev.capc.gui.graph;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.graph.GraphCharts;
import dev.capc.support.NumberFormats;
import java.util.List;
import javafx.scene.layout.StackPane;

/** Layer 1: what it is made of at several ratios, and its text at the present one. */
final class IndexView extends StackPane {
    IndexView(Session session, GraphActions actions, Job<?, GraphJobs.Planned> job) {
        ChartView chart = Ui.id("graph-composition", CompareView.ratioChart(session, actions));
        LinesCard text = Ui.id("graph-index", new LinesCard(session, "index.md"));
        getChildren().add(Ui.grid(1, List.of(chart, text)));
        job.onResult(planned -> {
            chart.show(GraphCharts.composition(planned.plan()));
            text.show(
                    "The cached index (Layer 1) at r = "
                            + NumberFormats.ratio(planned.plan().ratio()),
                    planned.text(),
                    planned.text());
        });
    }
}
