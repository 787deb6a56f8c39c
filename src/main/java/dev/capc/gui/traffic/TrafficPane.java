package dev.capc.gui.traffic;

import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

public record TrafficPane(Session session) implements WorkPane {
    @Override
    public String title() {
        return "Traffic";
    }

    @Override
    public Node createView() {
        return new Pane();
    }
}
