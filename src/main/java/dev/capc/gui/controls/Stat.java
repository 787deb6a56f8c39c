package dev.capc.gui.controls;

import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** One large figure with its caption. */
public final class Stat extends VBox {
    private final Label value = Ui.label("", "stat-value");
    private final Label caption = Ui.label("", "muted small");

    public Stat() {
        getStyleClass().add("stat");
        getChildren().addAll(value, caption);
        setMinWidth(USE_PREF_SIZE);
    }

    public void show(String figure, String words) {
        value.setText(figure);
        caption.setText(words);
    }
}
