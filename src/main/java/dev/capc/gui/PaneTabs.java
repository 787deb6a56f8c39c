package dev.capc.gui;

import dev.capc.gui.kit.Segmented;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.Ui;
import dev.capc.gui.kit.WorkPane;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/** The row of tabs, and the place in which the chosen pane shows. */
final class PaneTabs {
    private final Segmented<String> bar;
    private final StackPane content = Ui.styled(new StackPane(), "pane-area");
    private final Map<String, Node> views = new HashMap<>();

    PaneTabs(Session session, List<WorkPane> panes) {
        bar = new Segmented<>(panes.stream().map(WorkPane::title).toList(), title -> title, session.pane()::set);
        bar.getStyleClass().setAll("tabs");
        content.setMinSize(0, 0);
        session.pane().subscribe(title -> {
            bar.show(title);
            for (WorkPane pane : panes) {
                if (pane.title().equals(title) && !views.containsKey(title)) {
                    Node view = pane.createView();
                    views.put(title, view);
                    content.getChildren().add(view);
                }
            }
            views.forEach((name, view) -> Ui.show(view, name.equals(title)));
        });
    }

    Node bar() {
        return bar;
    }

    Node content() {
        return content;
    }
}
