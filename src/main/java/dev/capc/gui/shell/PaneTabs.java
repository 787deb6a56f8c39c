package dev.capc.gui.shell;

import dev.capc.gui.chart.ChartStage;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/** The row of tabs, and the place in which the chosen pane shows. */
final class PaneTabs {
    private final Segmented<PaneId> bar;
    private final StackPane content = Ui.styled(new StackPane(), "pane-area");
    private final Map<PaneId, Node> views = new HashMap<>();

    PaneTabs(Session session, List<WorkPane> panes) {
        bar = new Segmented<>(panes.stream().map(WorkPane::id).toList(), PaneId::title, session.pane()::set);
        bar.getStyleClass().setAll("tabs");
        content.setMinSize(0, 0);
        session.pane().subscribe(front -> {
            bar.show(front);
            for (WorkPane pane : panes) {
                if (pane.id().equals(front) && !views.containsKey(front)) {
                    Node view = new ChartStage(pane.createView());
                    views.put(front, view);
                    content.getChildren().add(view);
                }
            }
            views.forEach((name, view) -> Ui.show(view, name.equals(front)));
        });
    }

    Node bar() {
        return bar;
    }

    Node content() {
        return content;
    }
}
