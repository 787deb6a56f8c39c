package dev.capc.gui.cost;

import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.report.chart.Ink;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One way to send the prompt, with its monthly cost. Of those in a row, one is selected. */
final class Tile extends ToggleButton {
    private static final PseudoClass UNDER_FLOOR = PseudoClass.getPseudoClass("under-floor");

    private final Label cost = Ui.rigid(Ui.label("", "tile-value"));
    private final Label remark = Ui.label("", "muted small tile-kept");

    Tile(String id, String name, Ink ink, String meaning, Runnable chosen) {
        Ui.id(id, Ui.styled(Ui.grow(this), "tile"));
        Label title = Ui.label(name, "small");
        title.setGraphic(Theme.swatch(ink));
        HBox figures = new HBox(4, cost, Ui.label("a month", "muted small"));
        figures.setAlignment(Pos.BASELINE_LEFT);
        setGraphic(new VBox(title, figures, remark));
        setPrefWidth(100);
        setAccessibleText(name);
        Ui.tip(this, name + ": " + meaning);
        setOnAction(event -> {
            setSelected(true);
            chosen.run();
        });
    }

    /** @param name what a screen reader calls it now */
    void show(String name, String dollars, String words, boolean underFloor) {
        cost.setText(dollars);
        remark.setText(words);
        remark.pseudoClassStateChanged(UNDER_FLOOR, underFloor);
        setAccessibleText(name + ", " + dollars + " a month, " + words);
    }
}
