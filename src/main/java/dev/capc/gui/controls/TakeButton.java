package dev.capc.gui.controls;

import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The one way to take a result out of a pane. It names what it gives, and keeps its width while that name follows a slider. */
public final class TakeButton extends MenuButton {
    private final Label what = Ui.label("", "take-what");

    /** {@link TakeAwayMenu} fills it. */
    public TakeButton(String id, String gives) {
        Ui.id(id, Ui.styled(this, "accent take"));
        setGraphic(Ui.row("", new FontIcon(Feather.SHARE), new VBox(Ui.label("Take", "strong"), what)));
        gives(gives);
    }

    /** @param name follows the word "Take", as in "the advice" */
    public void gives(String name) {
        what.setText(name);
        setAccessibleText("Take " + name);
    }
}
