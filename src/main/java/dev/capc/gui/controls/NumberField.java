package dev.capc.gui.controls;

import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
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
import javafx.scene.layout.VBox;

/** A number that takes effect as it is typed. A refused value changes nothing, and the field says why. */
public final class NumberField extends TextField {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    private final ReadOnlyStringWrapper error = new ReadOnlyStringWrapper("");
    private double shown;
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
    }

    public static NumberField whole(String name, IntConsumer changed) {
        return new NumberField(name, value -> {
            if (value != Math.rint(value) || value > Integer.MAX_VALUE) {
                throw new InputException("Enter a whole number up to 2 billion");
            }
            changed.accept((int) value);
        });
    }

    /** Shows a value from the program, unless it is the echo of what is being typed. */
    public void show(double value) {
        boolean changed = value != shown || (getText().isEmpty() && !isFocused());
        shown = value;
        if (!typing && changed && !(isFocused() && parse(getText()).equals(OptionalDouble.of(value)))) {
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
        Label message = Ui.wrapped("", "field-error");
        message.textProperty().bind(error);
        error.subscribe(now -> Ui.show(message, !now.isEmpty()));
        Label label = Ui.grow(Ui.wrapped(text, "field-label"));
        label.setLabelFor(this);
        VBox box = new VBox(Ui.row("", label, this), message);
        box.setAlignment(Pos.CENTER_LEFT);
        return box;
    }

    private void rewrite() {
        showing = true;
        setText(NumberFormats.plain(shown));
        showing = false;
        error.set("");
    }

    private void typed(String text, DoubleConsumer changed) {
        typing = true;
        try {
            double value = parse(text).orElseThrow(() -> new InputException("Enter a number"));
            changed.accept(value);
            shown = value;
            error.set("");
        } catch (InputException e) {
            error.set(e.getMessage());
        } finally {
            typing = false;
        }
    }

    /** Takes "1,000" as a thousand, and "2,5" or "0,125" as decimals. */
    private static OptionalDouble parse(String text) {
        String bare = text.replaceAll("[\\s$%]", "");
        String number =
                bare.matches("[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?") ? bare.replace(",", "") : bare.replace(',', '.');
        return number.matches("\\d{1,15}\\.?\\d*|\\.\\d+")
                ? OptionalDouble.of(Double.parseDouble(number))
                : OptionalDouble.empty();
    }
}
