package dev.capc.gui.controls;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/** A number that takes effect as it is typed. A refused value changes nothing, and the field says why. */
public final class NumberField extends TextField {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    private final ReadOnlyStringWrapper error = new ReadOnlyStringWrapper("");
    private double shown;

    /** What was in force before this entry began. NaN until the program has shown a value. */
    private double settled = Double.NaN;

    private boolean emptyAtZero;
    private boolean typing;
    private boolean showing;

    /** @param changed may refuse the value with an {@link InputException} */
    public NumberField(String name, DoubleConsumer changed) {
        getStyleClass().add("number-field");
        setAccessibleText(name);
        textProperty().addListener((property, before, text) -> {
            if (!showing) {
                typed(text, changed);
            }
        });
        error.subscribe(message -> pseudoClassStateChanged(DANGER, !message.isEmpty()));
        focusedProperty().subscribe((before, focused) -> {
            // A refused value stays in sight with its error, so that nobody takes it to be in force.
            if (!focused && error.get().isEmpty()) {
                rewrite();
            }
        });
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && error.get().isEmpty()) {
                settled = shown;
            }
        });
    }

    public static NumberField whole(String name, IntConsumer changed) {
        return new NumberField(name, value -> {
            if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
                throw new InputException("Enter a whole number up to 2 billion");
            }
            changed.accept((int) value);
        });
    }

    /** For a field whose 0 means that it is not set. It then shows the words, and not a figure that nothing uses. */
    public NumberField emptyAtZero(String words) {
        emptyAtZero = true;
        setPromptText(words);
        return this;
    }

    /** Shows a value from the program, unless it is the echo of what is being typed. */
    public void show(double value) {
        boolean changed = value != shown || (getText().isEmpty() && !isFocused());
        shown = value;
        if (!typing && changed && !(isFocused() && TypedNumber.parse(getText()).equals(OptionalDouble.of(value)))) {
            rewrite();
        }
    }

    public ReadOnlyStringProperty error() {
        return error.getReadOnlyProperty();
    }

    /** For a form's button: refuses while what is typed has been refused. */
    public void requireValid() {
        if (!error.get().isEmpty()) {
            throw new InputException(getAccessibleText(), error.get());
        }
    }

    /** The field with its label before it, and room for an error beneath. */
    public Node labelled(String text) {
        return labelled(Ui.wrapped(text, "field-label"));
    }

    public Node labelled(Label label) {
        Label message = Ui.wrapped("", "field-error");
        message.textProperty().bind(error);
        error.subscribe(now -> Ui.show(message, !now.isEmpty()));
        Ui.grow(label).setLabelFor(this);
        VBox box = new VBox(Ui.row("", label, this), message);
        box.setAlignment(Pos.CENTER_LEFT);
        return box;
    }

    private void rewrite() {
        settled = shown;
        showing = true;
        setText(emptyAtZero && shown == 0 ? "" : NumberFormats.plain(shown));
        showing = false;
        error.set("");
    }

    private void typed(String text, DoubleConsumer changed) {
        typing = true;
        try {
            double value = TypedNumber.parse(emptyAtZero && text.isBlank() ? "0" : text)
                    .orElseThrow(() -> new InputException("Enter a number"));
            changed.accept(value);
            shown = value;
            error.set("");
        } catch (InputException e) {
            // The beginning of the entry, such as the 20 of "20q", was applied as it was typed.
            if (!Double.isNaN(settled) && shown != settled) {
                changed.accept(settled);
                shown = settled;
            }
            error.set(e.getMessage());
        } finally {
            typing = false;
        }
    }
}
