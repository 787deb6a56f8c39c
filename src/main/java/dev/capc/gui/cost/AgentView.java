package dev.capc.gui.cost;

import dev.capc.gui.chart.ChartStage;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.AgentCharts;
import java.util.List;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The parts of a tool catalogue or request, and the cost of rewriting some of a cached prefix. Worked out only while shown. */
final class AgentView extends StackPane {
    AgentView(Session session, CostModel model) {
        ChartView parts = Ui.id("parts-chart", new ChartView(session));
        ChartView rewritten = Ui.id("rewritten-chart", new ChartView(session));
        TableCard table =
                Ui.id("parts-table", new TableCard(session, "Only a tool catalogue or a request body has parts."));
        Job<?, AgentCharts> job =
                model.whileVisible(this, "Counting parts", shown -> AgentCharts.of(shown.analysis(), shown.point()));
        job.onResult(charts -> {
            parts.show(charts.parts());
            rewritten.show(charts.rewritten());
            table.show(charts.table());
        });
        VBox.setVgrow(table, Priority.SOMETIMES);
        getChildren()
                .add(new JobView(
                        job,
                        new ChartStage(Ui.column("", Ui.grow(Ui.grid(2, List.of(parts, rewritten))), table)),
                        new Pane()));
    }
}
