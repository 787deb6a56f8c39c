package dev.capc.gui.controls.slider;

import dev.capc.cost.ZoneMap;
import dev.capc.gui.controls.Ui;
import dev.capc.report.cost.TrackLane;
import dev.capc.support.NumberFormats;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;

/** What lies behind the r slider's thumb: a lane for the cache, a lane for the answers, and the marks of the bound and the advice. */
final class RatioTrack extends Pane {
    /** Half the thumb's width: the thumb's centre stops this far from each end. */
    private static final double INSET = 7;

    private static final double LANE = 16;
    private static final double TOP = 3;
    private static final double LETTER = 5.7;

    private final Slider slider;
    private final Group lanes = new Group();
    private final Map<Label, TrackLane.Stretch> stretches = new LinkedHashMap<>();
    private final Region boundMark = Ui.styled(new Region(), "bound-mark");
    private final Label advice = Ui.id("advice-mark", Ui.label("", "track-label advice"));
    private final Label first = Ui.label("1", "track-label");
    private final Label last = Ui.label("", "track-label");
    private final Button bound;
    private ZoneMap zones = new ZoneMap(10, 10, 10, 0);
    private TrackLane answers = TrackLane.NONE;
    private double advised = Double.NaN;
    private double ratio = 1;

    RatioTrack(Slider slider, Runnable snap) {
        this.slider = slider;
        bound = Ui.id("snap", Ui.styled(Ui.button("", snap), "flat bound"));
        Ui.tip(bound, "Go to the tier-preserving bound: the highest whole ratio that still caches reliably");
        lanes.setAutoSizeChildren(false);
        getChildren().addAll(lanes, boundMark, first, last, advice, bound, slider);
        setPrefWidth(200);
        setMinHeight(USE_PREF_SIZE);
        rebuild();
    }

    void show(ZoneMap newZones) {
        if (!newZones.equals(zones)) {
            zones = newZones;
            rebuild();
        }
    }

    void show(TrackLane newAnswers, double newAdvised) {
        if (!newAnswers.equals(answers) || Double.compare(newAdvised, advised) != 0) {
            answers = newAnswers;
            advised = newAdvised;
            rebuild();
        }
    }

    /** Only the names move, so nothing else is laid out again. */
    void thumbAt(double newRatio) {
        ratio = newRatio;
        stretches.forEach(this::name);
    }

    double share(double value) {
        return zones.maxRatio() <= 1 ? 0 : Math.log(Math.min(value, zones.maxRatio())) / Math.log(zones.maxRatio());
    }

    double maxRatio() {
        return zones.maxRatio();
    }

    double snapRatio() {
        return zones.snapRatio();
    }

    private void rebuild() {
        stretches.clear();
        Stream.of(TrackLane.ofCache(zones), answers)
                .flatMap(lane -> lane.stretches().stream())
                .forEach(stretch -> stretches.put(
                        Ui.label(
                                "",
                                "zone "
                                        + stretch.kind()
                                                .name()
                                                .toLowerCase(Locale.ROOT)
                                                .replace('_', '-')),
                        stretch));
        lanes.getChildren().setAll(stretches.keySet());
        bound.setText("bound " + zones.bound());
        last.setText(NumberFormats.ratio(zones.maxRatio()));
        advice.setText(
                Double.isNaN(advised)
                        ? ""
                        : "▲ advice" + (advised > 1 ? " " + NumberFormats.ratio(advised) : ": whole"));
        slider.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("tall"), !answers.stretches().isEmpty());
        setPrefHeight(depth() + 2 * TOP + 15);
        requestLayout();
    }

    private double depth() {
        return answers.stretches().isEmpty() ? LANE : 2 * LANE + 1;
    }

    @Override
    protected void layoutChildren() {
        stretches.forEach((label, stretch) -> {
            label.resizeRelocate(
                    x(stretch.from()),
                    TOP + (answers.stretches().contains(stretch) ? LANE + 1 : 0),
                    x(stretch.to()) - x(stretch.from()),
                    LANE);
            name(label, stretch);
        });
        boolean marked = zones.bound() >= 1 && zones.bound() <= zones.maxRatio();
        double boundAt = x(Math.max(1, zones.bound()));
        boundMark.setVisible(marked);
        bound.setVisible(marked);
        boundMark.resizeRelocate(boundAt - 1, TOP - 2, 2, depth() + 5);
        under(first, x(1));
        under(last, x(zones.maxRatio()));
        under(bound, boundAt);
        if (!Double.isNaN(advised)) {
            placeAdvice(boundAt);
        }
        for (Label end : List.of(first, last)) {
            end.setVisible(!(marked && meet(end, bound)) && (Double.isNaN(advised) || !meet(end, advice)));
        }
        slider.resizeRelocate(0, 0, getWidth(), depth() + 2 * TOP);
    }

    /** Its arrow stays on the spot, with the words on the side that is free, and the bound's name gives way. */
    private void placeAdvice(double boundAt) {
        String words = advice.getText().replace("▲", "").strip();
        double at = x(advised);
        boolean before = at > 90 && (at <= boundAt || at > getWidth() - 90);
        advice.setText(before ? words + " ▲" : "▲ " + words);
        advice.autosize();
        advice.relocate(before ? at + 5 - advice.getWidth() : at - 5, TOP + depth() + 3);
        if (before && at <= boundAt && bound.getLayoutX() < at + 20 && boundAt + bound.getWidth() < getWidth()) {
            bound.setLayoutX(Math.max(at + 8, boundAt - 4));
        } else if (meet(advice, bound)) {
            boolean roomBefore = advice.getLayoutX() >= bound.getWidth();
            bound.setLayoutX(
                    roomBefore ? advice.getLayoutX() - bound.getWidth() : advice.getLayoutX() + advice.getWidth());
        }
    }

    /** The longest name that fits, on the side of the thumb that has room for it. */
    private void name(Label label, TrackLane.Stretch stretch) {
        double width = x(stretch.to()) - x(stretch.from());
        double thumb = x(ratio) - x(stretch.from());
        boolean inside = thumb > -INSET && thumb < width + INSET;
        double before = inside ? thumb - INSET : width;
        double after = inside ? width - thumb - INSET : 0;
        String name = stretch.names().stream()
                .filter(one -> one.length() * LETTER + 12 <= Math.max(before, after))
                .findFirst()
                .orElse("");
        label.setText(name);
        label.setAlignment(name.length() * LETTER + 12 <= before ? Pos.CENTER_LEFT : Pos.CENTER_RIGHT);
    }

    private static boolean meet(Region one, Region other) {
        return one.getLayoutX() < other.getLayoutX() + other.getWidth()
                && other.getLayoutX() < one.getLayoutX() + one.getWidth();
    }

    private void under(Region label, double centre) {
        label.autosize();
        label.relocate(
                Math.rint(Math.max(0, Math.min(getWidth() - label.getWidth(), centre - label.getWidth() / 2))),
                TOP + depth() + 3);
    }

    private double x(double value) {
        return Math.rint(INSET + share(value) * (getWidth() - 2 * INSET));
    }
}
