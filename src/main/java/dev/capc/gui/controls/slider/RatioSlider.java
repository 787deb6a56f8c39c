package dev.capc.gui.controls.slider;

import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.report.cost.TrackLane;
import dev.capc.support.InputException;
import java.util.function.DoubleConsumer;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The r slider: a number field, a logarithmic track that shows what happens along it, and what the present place means. */
public final class RatioSlider extends VBox {
    private final Slider slider = Ui.named(new Slider(0, 1, 0), "Compression ratio r");
    private final RatioTrack track = new RatioTrack(slider, this::snap);
    private final Label remark = Ui.id("zone-remark", Ui.wrapped("", "remark"));
    private final Label title = Ui.label("Shorten it", "strong");
    private final NumberField field;
    private final DoubleConsumer moved;
    private double ratio = 1;
    private boolean showing;

    public RatioSlider(DoubleConsumer moved) {
        this.moved = moved;
        field = new NumberField("Compression ratio r", value -> {
            InputException.requireRange("The ratio", value, 1, track.maxRatio());
            move(value);
        });
        field.error().subscribe(error -> field.setTooltip(error.isEmpty() ? null : new Tooltip(error)));
        slider.valueProperty().addListener((property, before, share) -> {
            if (!showing) {
                double exact = Math.pow(track.maxRatio(), share.doubleValue());
                move(Math.round(exact / step(exact)) * step(exact));
            }
        });
        slider.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode().isArrowKey()) {
                nudge(event.getCode() == KeyCode.RIGHT || event.getCode() == KeyCode.UP);
                event.consume();
            }
        });
        getStyleClass().add("ratio-slider");
        VBox name = Ui.rigid(new VBox(title, Ui.label("times, r", "muted small")));
        HBox entry = Ui.rigid(Ui.row("", name, Ui.width(62, field)));
        entry.setMaxHeight(USE_PREF_SIZE);
        HBox.setMargin(entry, new Insets(3, 0, 0, 0));
        getChildren().addAll(Ui.row("fill", entry, Ui.grow(track)), remark);
    }

    public void show(ZoneMap zones, double newRatio, Zone zone, String words) {
        track.show(zones);
        place(newRatio);
        remark.setText(words);
        remark.pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), zone != Zone.SAFE);
    }

    /** Says what moving it does. */
    public void name(String what) {
        title.setText(what);
    }

    /** For a source whose answers are scored, or that has advice. */
    public void showAnswers(TrackLane answers, double advisedRatio) {
        track.show(answers, advisedRatio);
    }

    /** One step up or down, as an arrow key takes. */
    public void nudge(boolean up) {
        double step = step(up ? ratio : ratio - 1e-9);
        move((Math.round(ratio / step) + (up ? 1 : -1)) * step);
    }

    private void snap() {
        move(track.snapRatio());
    }

    private void move(double wanted) {
        place(Math.max(1, Math.min(track.maxRatio(), Math.round(wanted * 100) / 100.0)));
        moved.accept(ratio);
    }

    private void place(double newRatio) {
        ratio = newRatio;
        field.show(ratio);
        track.thumbAt(ratio);
        if (!slider.isValueChanging()) {
            showing = true;
            slider.setValue(track.share(ratio));
            showing = false;
        }
    }

    private static double step(double ratio) {
        return ratio < 2 ? 0.05 : ratio < 10 ? 0.1 : ratio < 30 ? 0.5 : ratio < 100 ? 1 : 5;
    }
}
