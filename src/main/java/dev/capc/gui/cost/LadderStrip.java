package dev.capc.gui.cost;

import dev.capc.gui.controls.Ui;
import dev.capc.report.advice.LadderCharts;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The ladder in one line. Pressing it opens the steps in full. */
final class LadderStrip extends ToggleButton {
    private final HBox line = Ui.row("ladder-line");

    LadderStrip() {
        Ui.id("ladder", Ui.styled(this, "ladder"));
        setGraphic(line);
        setAccessibleText("The steps");
        Ui.tip(this, "Show what each step saves, and what it takes");
    }

    void show(List<LadderCharts.Stop> stops) {
        line.getChildren().clear();
        for (LadderCharts.Stop stop : stops) {
            if (!line.getChildren().isEmpty()) {
                line.getChildren().add(new FontIcon(Feather.ARROW_RIGHT));
            }
            line.getChildren()
                    .addAll(
                            Ui.label(stop.name() + (stop.advised() ? "" : "?"), "muted"),
                            Ui.label(stop.cost(), stop.advised() ? "strong" : "muted"));
        }
        FontIcon opens = Ui.styled(new FontIcon(), "opens");
        opens.iconCodeProperty().bind(selectedProperty().map(open -> open ? Feather.CHEVRON_UP : Feather.CHEVRON_DOWN));
        line.getChildren().add(opens);
        setAccessibleText("The steps: "
                + stops.stream().map(stop -> stop.name() + " " + stop.cost()).collect(Collectors.joining(", ")));
    }
}
