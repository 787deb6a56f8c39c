package dev.capc.gui.controls;

import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The r slider: a logarithmic track that shows the zones and the bound, a number field, and what the place means. */
public final class RatioSlider extends VBox {
    /** Half the thumb's width: the thumb's centre stops this far from each end. */
    private static final double INSET = 11;

    /** The second band lies past the bound: still cached, but with no margin. */
    private static final List<String> BANDS =
            List.of(Zone.SAFE.label(), "Margin", Zone.HOT.label(), Zone.UNCACHED.label());

    private final Slider slider = Ui.named(new Slider(0, 1, 0), "Compression ratio r");
    private final NumberField field;
    private final Button snap = Ui.button("Snap to bound", this::snap);
    private final Label remark = Ui.id("zone-remark", Ui.wrapped("", "remark"));
    private final List<Label> zoneLabels = Stream.of("safe", "margin", "hot", "uncached")
            .map(style -> Ui.label("", "zone " + style))
            .toList();
    private final Region boundMark = Ui.styled(new Region(), "bound-mark");
    private final Label boundLabel = Ui.label("", "track-label bound");
    private final Label firstLabel = Ui.label("1", "track-label");
    private final Label lastLabel = Ui.label("", "track-label");
    private final Track track = new Track();
    private final DoubleConsumer moved;
    private ZoneMap zones = new ZoneMap(10, 10, 10, 0);
    private double ratio = 1;
    private boolean showing;

    public RatioSlider(DoubleConsumer moved) {
        this.moved = moved;
        field = new NumberField("Compression ratio r", value -> {
            InputException.requireRange("The ratio", value, 1, zones.maxRatio());
            move(value);
        });
        field.error().subscribe(error -> field.setTooltip(error.isEmpty() ? null : new Tooltip(error)));
        slider.valueProperty().addListener((property, before, share) -> {
            if (!showing) {
                double exact = Math.pow(zones.maxRatio(), share.doubleValue());
                move(Math.round(exact / step(exact)) * step(exact));
            }
        });
        slider.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode().isArrowKey()) {
                nudge(event.getCode() == KeyCode.RIGHT || event.getCode() == KeyCode.UP);
                event.consume();
            }
        });
        Ui.tip(snap, "Go to the highest whole ratio that still caches reliably");
        getStyleClass().add("ratio-slider");
        VBox name = Ui.rigid(new VBox(Ui.label("Shorten it", "strong"), Ui.label("times, r", "muted small")));
        name.setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(Ui.row("", name, Ui.width(62, field), Ui.grow(track), snap), remark);
    }

    public void show(ZoneMap newZones, double newRatio, Zone zone, String words) {
        if (!newZones.equals(zones)) {
            zones = newZones;
            boundLabel.setText("bound " + zones.bound());
            lastLabel.setText(NumberFormats.ratio(zones.maxRatio()));
            track.requestLayout();
        }
        snap.setDisable(zones.bound() < 1);
        place(newRatio);
        remark.setText(words);
        remark.pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), zone != Zone.SAFE);
    }

    /** One step up or down, as an arrow key takes. */
    public void nudge(boolean up) {
        double step = step(up ? ratio : ratio - 1e-9);
        move((Math.round(ratio / step) + (up ? 1 : -1)) * step);
    }

    private void snap() {
        move(Math.min(zones.maxRatio(), zones.snapRatio()));
    }

    private void move(double wanted) {
        place(Math.max(1, Math.min(zones.maxRatio(), Math.round(wanted * 100) / 100.0)));
        moved.accept(ratio);
    }

    private void place(double newRatio) {
        ratio = newRatio;
        field.show(ratio);
        track.requestLayout();
        if (!slider.isValueChanging()) {
            showing = true;
            slider.setValue(share(ratio));
            showing = false;
        }
    }

    private static double step(double ratio) {
        return ratio < 2 ? 0.05 : ratio < 10 ? 0.1 : ratio < 30 ? 0.5 : ratio < 100 ? 1 : 5;
    }

    private double share(double value) {
        return Math.log(Math.min(value, zones.maxRatio())) / Math.log(zones.maxRatio());
    }

    private final class Track extends Pane {
        private static final double BAND = 18;
        private static final double TOP = 4;

        Track() {
            getChildren().addAll(zoneLabels);
            getChildren().addAll(boundMark, firstLabel, lastLabel, boundLabel, slider);

            setPrefSize(200, 40);
            setMinHeight(40);
        }

        @Override
        protected void layoutChildren() {
            double[] edges = {
                1,
                Math.max(1, Math.min(zones.bound(), zones.safeUpTo())),
                zones.safeUpTo(),
                zones.cachedUpTo(),
                zones.maxRatio()
            };
            for (int i = 0; i < zoneLabels.size(); i++) {
                Label label = zoneLabels.get(i);
                double width = x(edges[i + 1]) - x(edges[i]);
                label.setVisible(width >= 1);
                String name = BANDS.get(i);
                label.setText(width > name.length() * 6.5 + 12 ? name : "");
                // The name steps aside for the thumb.
                double intoZone = x(ratio) - x(edges[i]);
                label.setAlignment(
                        intoZone < -INSET || intoZone > name.length() * 6.5 + 6 + INSET ? Pos.CENTER_LEFT : Pos.CENTER);
                label.resizeRelocate(x(edges[i]), TOP, width, BAND);
            }
            boolean marked = zones.bound() >= 1 && zones.bound() <= zones.maxRatio();
            double bound = x(Math.max(1, zones.bound()));
            boundMark.setVisible(marked);
            boundLabel.setVisible(marked);
            firstLabel.setVisible(!marked || bound > 50);
            lastLabel.setVisible(!marked || getWidth() - bound > 60);
            boundMark.resizeRelocate(bound - 1, TOP - 3, 2, BAND + 6);
            under(boundLabel, bound);
            under(firstLabel, x(1));
            under(lastLabel, x(zones.maxRatio()));
            slider.resizeRelocate(0, 0, getWidth(), BAND + 2 * TOP);
        }

        private void under(Label label, double centre) {
            label.autosize();
            label.relocate(Math.rint(Math.max(0, centre - label.getWidth() / 2)), TOP + BAND + 4);
        }

        private double x(double value) {
            return Math.rint(INSET + share(value) * (getWidth() - 2 * INSET));
        }
    }
}
