package dev.capc.gui.graph;

import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

public record GraphPane(Session session) implements WorkPane {
    @Override
    public String title() {
        return "Graph";
    }

    @Override
    public Node createView() {
        return new Pane();
    }
}
