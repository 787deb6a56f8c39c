package dev.capc.gui.scenario;

import dev.capc.cost.Scenario;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Terms;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;

/** Makes controls that edit the scenario, and keeps them showing it. */
final class ScenarioFields {
    private final Session session;
    private final List<Consumer<Scenario>> updates = new ArrayList<>();

    ScenarioFields(Session session) {
        this.session = session;
    }

    void onChange(Consumer<Scenario> update) {
        updates.add(update);
    }

    void show(Scenario scenario) {
        updates.forEach(update -> update.accept(scenario));
    }

    void edit(UnaryOperator<Scenario> change) {
        session.edit(workspace -> workspace.editScenario(change));
    }

    /** @param term its entry in the glossary; empty when the name needs none */
    Label label(String name, String term) {
        return term.isEmpty() ? Ui.wrapped(name, "field-label") : Terms.explained(session, name, term, "field-label");
    }

    Node number(
            String id, Label label, ToDoubleFunction<Scenario> value, BiFunction<Scenario, Double, Scenario> change) {
        return bound(id, label, field(id, label, change), value);
    }

    /** Shows "not set" in place of 0, since a pane may then assume a value of its own. */
    Node optional(
            String id, Label label, ToDoubleFunction<Scenario> value, BiFunction<Scenario, Double, Scenario> change) {
        return bound(id, label, field(id, label, change).emptyAtZero("not set"), value);
    }

    private NumberField field(String id, Label label, BiFunction<Scenario, Double, Scenario> change) {
        return new NumberField(label.getText(), n -> session.adjust(id, w -> w.editScenario(s -> change.apply(s, n))));
    }

    Node whole(
            String id, Label label, ToDoubleFunction<Scenario> value, BiFunction<Scenario, Integer, Scenario> change) {
        return bound(
                id,
                label,
                NumberField.whole(
                        label.getText(), n -> session.adjust(id, w -> w.editScenario(s -> change.apply(s, n)))),
                value);
    }

    CheckBox check(String name, Predicate<Scenario> value, BiFunction<Scenario, Boolean, Scenario> change) {
        CheckBox box = new CheckBox(name);
        box.setOnAction(event -> edit(scenario -> change.apply(scenario, box.isSelected())));
        onChange(scenario -> box.setSelected(value.test(scenario)));
        return box;
    }

    <T extends Node> T shownWhen(Predicate<Scenario> holds, T node) {
        onChange(scenario -> Ui.show(node, holds.test(scenario)));
        return node;
    }

    private Node bound(String id, Label label, NumberField field, ToDoubleFunction<Scenario> value) {
        onChange(scenario -> field.show(value.applyAsDouble(scenario)));
        return Ui.id(id, field).labelled(label);
    }
}
