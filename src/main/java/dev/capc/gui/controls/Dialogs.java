package dev.capc.gui.controls;

import dev.capc.gui.state.Session;
import dev.capc.support.InputException;
import java.util.Optional;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogEvent;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Dialogs in the window's own look. */
public final class Dialogs {
    private Dialogs() {}

    public static Dialog<ButtonType> create(Session session, String title, Node content, ButtonType... buttons) {
        Dialog<ButtonType> dialog = new Dialog<>();
        Window.getWindows().stream()
                .filter(window -> window instanceof Stage && window.isShowing())
                .reduce((first, last) -> last)
                .ifPresent(dialog::initOwner);
        dialog.setTitle(title);
        dialog.setResizable(true);
        // Some window managers put a dialog in the screen's corner, whatever it asked for before it was shown.
        dialog.addEventHandler(DialogEvent.DIALOG_SHOWN, event -> Platform.runLater(() -> centre(dialog)));
        dialog.getDialogPane().setContent(Ui.styled(new StackPane(content), "dialog-body"));
        dialog.getDialogPane().getButtonTypes().addAll(buttons);
        Theme.dress(dialog.getDialogPane(), session);
        return dialog;
    }

    private static void centre(Dialog<ButtonType> dialog) {
        Window owner = dialog.getOwner();
        if (owner != null) {
            // The window manager may not have given it its size yet.
            double width = dialog.getDialogPane().prefWidth(-1);
            double height = dialog.getDialogPane().prefHeight(width);
            dialog.setX(owner.getX() + Math.max(0, owner.getWidth() - width) / 2);
            dialog.setY(owner.getY() + Math.max(0, owner.getHeight() - height) / 3);
        }
    }

    /** A question with a safe answer, which is the default, a risky one, and Cancel. */
    public static void choose(
            Session session,
            String title,
            String question,
            String safe,
            Runnable onSafe,
            String risky,
            Runnable onRisky) {
        ButtonType yes = new ButtonType(safe, ButtonBar.ButtonData.YES);
        ButtonType no = new ButtonType(risky, ButtonBar.ButtonData.NO);
        Dialog<ButtonType> dialog = create(session, title, Ui.wrapped(question, "form"), yes, no, ButtonType.CANCEL);
        dialog.setOnHidden(event -> Platform.runLater(() -> {
            if (yes.equals(dialog.getResult())) {
                onSafe.run();
            } else if (no.equals(dialog.getResult())) {
                onRisky.run();
            }
        }));
        dialog.show();
    }

    /** Asks before something that cannot be taken back. Enter does not confirm it. */
    public static void confirm(Session session, String title, String question, String verb, Runnable confirmed) {
        ButtonType go = new ButtonType(verb, ButtonBar.ButtonData.OTHER);
        Dialog<ButtonType> dialog = create(session, title, Ui.wrapped(question, "form"), go, ButtonType.CANCEL);
        dialog.setOnShown(
                event -> Platform.runLater(dialog.getDialogPane().lookupButton(ButtonType.CANCEL)::requestFocus));
        dialog.setOnHidden(event -> {
            if (go.equals(dialog.getResult())) {
                Platform.runLater(confirmed);
            }
        });
        dialog.show();
    }

    /**
     * A form whose button says what it does. If the action refuses the input with an {@link InputException}, the dialog
     * stays open and says why.
     */
    public static void form(Session session, String title, Node content, String verb, Runnable action) {
        Label error = Ui.wrapped("", "field-error");
        ButtonType confirm = new ButtonType(verb, ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog =
                create(session, title, Ui.column("form", content, error), confirm, ButtonType.CANCEL);
        dialog.getDialogPane().lookupButton(confirm).addEventFilter(ActionEvent.ACTION, event -> {
            try {
                action.run();
            } catch (InputException e) {
                error.setText(e.getMessage());
                dialog.getDialogPane().getScene().getWindow().sizeToScene();
                event.consume();
            }
        });
        dialog.setOnShown(event -> Platform.runLater(
                () -> Optional.ofNullable(content.lookup(".text-field")).ifPresent(Node::requestFocus)));
        dialog.show();
    }
}
