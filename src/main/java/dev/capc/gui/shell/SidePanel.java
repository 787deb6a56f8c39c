package dev.capc.gui.shell;

import dev.capc.gui.controls.Ui;
import java.util.Locale;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Side;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A panel at the side of the window, which folds to a narrow rail. */
final class SidePanel extends StackPane {
    /** @param onRail what stays within reach while it is folded */
    SidePanel(String name, Side side, BooleanProperty open, Region content, Node... onRail) {
        boolean left = side == Side.LEFT;
        Button fold = Ui.id(
                "fold-" + name,
                Ui.iconButton(
                        "Fold the " + name + " away",
                        left ? Feather.CHEVRONS_LEFT : Feather.CHEVRONS_RIGHT,
                        () -> open.set(false)));
        Button unfold = Ui.id(
                "unfold-" + name,
                Ui.iconButton(
                        "Show the " + name,
                        left ? Feather.CHEVRONS_RIGHT : Feather.CHEVRONS_LEFT,
                        () -> open.set(true)));
        Label upright = Ui.label(name.toUpperCase(Locale.ROOT), "section");
        upright.setRotate(left ? -90 : 90);
        upright.setOnMouseClicked(event -> open.set(true));
        VBox rail = Ui.column("rail", unfold);
        rail.getChildren().addAll(onRail);
        rail.getChildren().add(new Group(upright));
        VBox whole = Ui.styled(
                new VBox(
                        Ui.row("side-header", Ui.grow(Ui.label(name.toUpperCase(Locale.ROOT), "section")), fold),
                        Ui.grow(content)),
                name + "-panel");
        Ui.id(name + "-side", Ui.styled(this, left ? "side left" : "side right"));
        getChildren().addAll(whole, rail);
        setMinHeight(0);
        open.subscribe(now -> {
            boolean focused = isFocusWithin();
            Ui.show(whole, now);
            Ui.show(rail, !now);
            if (focused) {
                (now ? fold : unfold).requestFocus();
            }
        });
    }
}
