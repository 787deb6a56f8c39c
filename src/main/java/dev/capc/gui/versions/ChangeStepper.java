package dev.capc.gui.versions;

import dev.capc.gui.controls.Ui;
import dev.capc.support.NumberFormats;
import dev.capc.versions.history.Edit;
import dev.capc.versions.plan.CostlyChange;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** Steps through a history's changes, the dearest first. */
final class ChangeStepper extends HBox {
    private final Label place = Ui.id("change-place", Ui.label("", "strong"));
    private final Consumer<Edit> goTo;
    private List<CostlyChange> changes = List.of();

    /** -1 while the selected sentence is not one of them. */
    private int current = -1;

    ChangeStepper(Consumer<Edit> goTo) {
        this.goTo = goTo;
        getStyleClass().addAll("row", "tight", "change-stepper");
        getChildren()
                .addAll(
                        Ui.grow(place),
                        Ui.id(
                                "previous-change",
                                Ui.iconButton(
                                        "Previous change", Feather.CHEVRON_LEFT, () -> go(Math.max(0, current) - 1))),
                        Ui.id(
                                "next-change",
                                Ui.iconButton("Next change", Feather.CHEVRON_RIGHT, () -> go(current + 1))));
    }

    void show(List<CostlyChange> dearestFirst) {
        changes = dearestFirst;
        Ui.show(this, !changes.isEmpty());
    }

    void go(int wanted) {
        if (!changes.isEmpty()) {
            current = Math.floorMod(wanted, changes.size());
            goTo.accept(changes.get(current).latest());
        }
    }

    /** Follows the selection, which stays on the present change even when that change removed its sentence. */
    void selected(int version, int index, int line) {
        Predicate<CostlyChange> isHere = change ->
                change.latest().version() == version && change.latest().index() == index;
        if (current < 0 || current >= changes.size() || !isHere.test(changes.get(current))) {
            current = IntStream.range(0, changes.size())
                    .filter(i -> changes.get(i).latest().line() == line)
                    .findFirst()
                    .orElse(-1);
        }
        place.setText(
                current < 0
                        ? NumberFormats.count(changes.size(), "change")
                        : current == 0
                                ? "Costliest change of " + changes.size()
                                : "Change " + (current + 1) + " of " + changes.size() + ", by cost");
    }
}
