package dev.capc.gui.measure;

import dev.capc.gui.cost.CostModel;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

public record MeasurePane(Session session, CostModel cost) implements WorkPane {
    @Override
    public String title() {
        return "Measure";
    }

    @Override
    public Node createView() {
        return new Pane();
    }
}
