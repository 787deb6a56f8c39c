package dev.capc.gui.graph;

import dev.capc.gui.kit.ChartView;
import dev.capc.gui.kit.Job;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.Ui;
import dev.capc.report.graph.GraphCharts;
import dev.capc.text.Figures;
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
                            + Figures.ratio(planned.plan().ratio()),
                    planned.text(),
                    planned.text());
        });
    }
}
