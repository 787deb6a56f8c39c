package dev.capc.gui.chart;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** A part of the window that any chart inside it can be made to fill. */
public final class ChartStage extends StackPane {
    private final StackPane content;
    private @Nullable ChartView filling;

    public ChartStage(Node shown) {
        content = new StackPane(shown);
        getChildren().add(content);
        content.setMinSize(0, 0);
        setMinSize(0, 0);
    }

    static Optional<ChartStage> around(Node chart) {
        return Stream.iterate(chart.getParent(), Objects::nonNull, Node::getParent)
                .filter(ChartStage.class::isInstance)
                .map(ChartStage.class::cast)
                .findFirst();
    }

    /** @param enlarged null to show the content again */
    void fill(@Nullable ChartView enlarged) {
        getChildren().remove(filling);
        filling = enlarged;
        content.setVisible(enlarged == null);
        if (enlarged != null) {
            getChildren().add(enlarged);
            enlarged.requestFocus();
        }
    }
}
