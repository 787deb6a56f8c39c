package dev.capc.gui.controls;

import dev.capc.gui.state.Session;
import dev.capc.report.Glossary;
import java.util.Objects;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import org.controlsfx.control.PopOver;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Labels that explain their word in a pop-over when clicked, or on Enter. */
public final class Terms {
    private Terms() {}

    /** @param term an entry of the glossary */
    public static Label explained(Session session, String text, String term, String styles) {
        String meaning = Objects.requireNonNull(Glossary.terms().get(term), term);
        Label label = Ui.wrapped(text, styles + " term");
        label.setGraphic(new FontIcon(Feather.HELP_CIRCLE));
        label.setContentDisplay(ContentDisplay.RIGHT);
        label.setFocusTraversable(true);
        label.setAccessibleHelp(meaning);
        label.setOnMouseClicked(event -> explain(session, label, term, meaning));
        label.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.SPACE) {
                explain(session, label, term, meaning);
            }
        });
        return label;
    }

    private static void explain(Session session, Label label, String term, String meaning) {
        PopOver popOver = new PopOver(
                Ui.column("term-help", Ui.label(term, "strong"), Ui.width(250, Ui.wrapped(meaning, "term-meaning"))));
        Theme.dress(popOver.getRoot(), session);
        popOver.getStyleClass().add("explanation");
        // Without a compositor, the space beside an arrow is painted white.
        popOver.setArrowSize(0);
        popOver.setCornerRadius(2);
        popOver.setDetachable(false);
        popOver.setAnimated(false);
        popOver.setArrowLocation(
                label.localToScene(0, 0).getX() > label.getScene().getWidth() / 2
                        ? PopOver.ArrowLocation.RIGHT_TOP
                        : PopOver.ArrowLocation.TOP_LEFT);
        popOver.show(label, -4);
    }
}
