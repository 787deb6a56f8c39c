package dev.capc.gui.scenario;

import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.workspace.HitModelStore;
import java.util.EnumSet;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;

/** The choice of hit model, with the threshold of the two-tier one. */
final class HitModelFields extends VBox {
    private enum Option {
        TWO_TIER("Two-tier (the paper's)"),
        DOCUMENTED("Documented (always hits)"),
        MEASURED("Measured"),
        SIMULATED("Simulated in a rehearsal"),
        FILE("Open a measured one…");

        final String label;

        Option(String label) {
            this.label = label;
        }
    }

    private final Session session;
    private final ScenarioFields fields;
    private final ComboBox<Option> box =
            Ui.id("hit-model", Ui.choice("Hit model", option -> option.label, this::choose));

    HitModelFields(Session session, ScenarioFields fields) {
        this.session = session;
        this.fields = fields;
        box.setMaxWidth(Double.MAX_VALUE);
        getStyleClass().add("fields");
        getChildren()
                .addAll(
                        fields.label("Hit model", "Hit model"),
                        box,
                        fields.shownWhen(
                                s -> s.hitModel() instanceof HitModel.TwoTier,
                                fields.whole(
                                        "threshold",
                                        fields.label("Hot tier below", "Hot tier"),
                                        s -> s.hitModel().threshold(),
                                        (s, n) -> s.withHitModel(new HitModel.TwoTier(n)))));
        fields.onChange(this::show);
    }

    private void show(Scenario scenario) {
        HitModel inForce = scenario.hitModel();
        Option current = inForce instanceof HitModel.Measured measured
                ? measured.simulated() ? Option.SIMULATED : Option.MEASURED
                : inForce instanceof HitModel.TwoTier ? Option.TWO_TIER : Option.DOCUMENTED;
        Ui.offer(box, List.copyOf(EnumSet.of(Option.TWO_TIER, Option.DOCUMENTED, current, Option.FILE)), current);
    }

    /** Deferred, since the choice may change the options of the box that is still reporting it. */
    private void choose(Option option) {
        Platform.runLater(() -> {
            if (option == Option.TWO_TIER) {
                fields.edit(s -> s.withHitModel(new HitModel.TwoTier(HitModel.TwoTier.PAPER_THRESHOLD)));
            } else if (option == Option.DOCUMENTED) {
                fields.edit(s -> s.withHitModel(new HitModel.Documented()));
            } else if (option == Option.FILE) {
                show(session.workspace().scenario());
                session.picker()
                        .open("Open a hit model")
                        .ifPresent(file -> session.tasks()
                                .run(
                                        "Reading",
                                        progress -> HitModelStore.read(file),
                                        read -> fields.edit(s -> s.withHitModel(read))));
            }
        });
    }
}
