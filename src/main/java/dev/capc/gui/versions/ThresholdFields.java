package dev.capc.gui.versions;

import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.versions.Thresholds;
import dev.capc.versions.VersionsSetup;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The limits between the classes, and a fixed number of calls a version. They are folded away until asked for. */
final class ThresholdFields extends VBox {
    ThresholdFields(Session session, VersionsModel model) {
        BiConsumer<String, UnaryOperator<Thresholds>> limit =
                (name, change) -> model.edit(name, setup -> setup.withThresholds(change.apply(setup.thresholds())));
        NumberField still = Ui.id(
                "epsilon-static",
                new NumberField(
                        "STATIC up to μ",
                        value -> limit.accept(
                                "static", old -> new Thresholds(value, old.epsilonQuasi(), old.minCount()))));
        NumberField quasi = Ui.id(
                "epsilon-quasi",
                new NumberField(
                        "QUASI up to μ",
                        value -> limit.accept(
                                "quasi", old -> new Thresholds(old.epsilonStatic(), value, old.minCount()))));
        NumberField count = NumberField.whole(
                "Versions to judge by",
                value -> limit.accept("count", old -> new Thresholds(old.epsilonStatic(), old.epsilonQuasi(), value)));
        NumberField calls = Ui.id(
                "calls-per-version",
                NumberField.whole(
                                "Calls a version",
                                value -> model.edit("calls", setup -> setup.withCallsPerVersion(value)))
                        .emptyAtZero("by traffic"));
        Label error = Ui.wrapped("", "field-error");
        HBox row = Ui.row("controls");
        List<NumberField> fields = List.of(still, quasi, count, calls);
        for (NumberField field : fields) {
            Label caption = Ui.rigid(Ui.label(field.getAccessibleText(), "small caption"));
            caption.setLabelFor(field);
            row.getChildren().addAll(caption, Ui.styled(field, field.equals(calls) ? "" : "narrow"));
            field.error().subscribe(message -> {
                error.setText(fields.stream()
                        .map(one -> one.error().get())
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(". ")));
                Ui.show(error, !error.getText().isEmpty());
            });
        }
        getChildren().addAll(row, error);
        session.watchWhileShown(VersionsPane.ID, workspace -> {
            VersionsSetup setup = workspace.versions();
            still.show(setup.thresholds().epsilonStatic());
            quasi.show(setup.thresholds().epsilonQuasi());
            count.show(setup.thresholds().minCount());
            calls.show(setup.callsPerVersion());
        });
    }
}
