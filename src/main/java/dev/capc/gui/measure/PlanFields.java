package dev.capc.gui.measure;

import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.measure.MeasureSetup;
import dev.capc.support.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** A row of settings that take effect as they are typed. A refused value changes nothing, and is explained beneath. */
final class PlanFields {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    private final Session session;
    private final Label error = Ui.wrapped("", "field-error");
    private final Map<String, String> errors = new LinkedHashMap<>();
    private final BooleanProperty invalid = new SimpleBooleanProperty();

    PlanFields(Session session) {
        this.session = session;
        Ui.show(error, false);
    }

    Label error() {
        return error;
    }

    /** While this holds, what is on screen is not what would run. */
    ReadOnlyBooleanProperty invalid() {
        return invalid;
    }

    Node whole(
            String id,
            String name,
            ToIntFunction<MeasureSetup> value,
            BiFunction<MeasureSetup, Integer, MeasureSetup> change) {
        return captioned(
                name,
                number(
                        id,
                        name,
                        NumberField.whole(name, typed -> adjust(id, setup -> change.apply(setup, typed))),
                        value::applyAsInt));
    }

    Node decimal(
            String id,
            String name,
            ToDoubleFunction<MeasureSetup> value,
            BiFunction<MeasureSetup, Double, MeasureSetup> change) {
        return captioned(
                name,
                number(
                        id,
                        name,
                        new NumberField(name, typed -> adjust(id, setup -> change.apply(setup, typed))),
                        value));
    }

    /** With its name before it, not above. */
    Node inline(
            String id,
            String name,
            ToDoubleFunction<MeasureSetup> value,
            BiFunction<MeasureSetup, Double, MeasureSetup> change) {
        return Ui.rigid(Ui.row(
                "",
                Ui.rigid(Ui.label(name, "")),
                number(
                        id,
                        name,
                        new NumberField(name, typed -> adjust(id, setup -> change.apply(setup, typed))),
                        value)));
    }

    private Node number(String id, String name, NumberField field, ToDoubleFunction<MeasureSetup> value) {
        field.error().subscribe(message -> complain(name, message));
        session.watchWhileShown(MeasurePane.ID, workspace -> field.show(value.applyAsDouble(workspace.measure())));
        return Ui.id(id, field);
    }

    Node text(
            String id,
            String name,
            double width,
            Function<MeasureSetup, String> value,
            BiFunction<MeasureSetup, String, MeasureSetup> change) {
        TextField field = Ui.id(id, Ui.width(width, Ui.named(new TextField(), name)));
        AtomicBoolean echo = new AtomicBoolean();
        AtomicReference<String> inForce = new AtomicReference<>("");
        field.textProperty().subscribe((before, typed) -> {
            String problem = "";
            try {
                if (!echo.get()) {
                    inForce.set(value.apply(change.apply(session.workspace().measure(), typed)));
                    adjust(id, setup -> change.apply(setup, typed));
                }
            } catch (InputException e) {
                problem = e.getMessage();
            }
            field.pseudoClassStateChanged(DANGER, !problem.isEmpty());
            complain(name, problem);
        });
        session.watchWhileShown(MeasurePane.ID, workspace -> {
            String now = value.apply(workspace.measure());
            if (!now.equals(inForce.getAndSet(now))) {
                echo.set(true);
                field.setText(now);
                echo.set(false);
            }
        });
        return captioned(name, field);
    }

    static Node captioned(String name, Node control) {
        Label label = Ui.rigid(Ui.label(name, "muted small"));
        label.setLabelFor(control);
        return new VBox(2, label, control);
    }

    private void adjust(String id, UnaryOperator<MeasureSetup> change) {
        session.adjust(id, workspace -> workspace.editMeasure(change));
    }

    private void complain(String name, String message) {
        errors.put(name, message);
        error.setText(errors.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> entry.getKey() + ": " + entry.getValue() + ".")
                .collect(Collectors.joining(" ")));
        invalid.set(!error.getText().isEmpty());
        Ui.show(error, invalid.get());
    }
}
