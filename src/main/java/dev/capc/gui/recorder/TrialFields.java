package dev.capc.gui.recorder;

import dev.capc.advice.Plan;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Catalogue;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.report.recorder.TrialWords;
import dev.capc.support.InputException;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The part of the recorder's form that chooses a plan to try, and says what it will change. */
final class TrialFields extends VBox {
    private static final int USUAL_PERCENT = 50;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

    private final Session session;
    private final NumberField share =
            Ui.id("trial-share", NumberField.whole("Share of conversations, in percent", this::setPercent));
    private final Label changes = Ui.id("trial-changes", Ui.wrapped("", "small"));
    private final Button choose;
    private final HBox chosen;
    private final ReadOnlyObjectWrapper<Optional<TrialSetup>> trial = new ReadOnlyObjectWrapper<>(Optional.empty());

    TrialFields(Session session) {
        this.session = session;
        choose = Ui.id("trial-choose", Ui.link("Try a saved plan…", this::chooseFile));
        chosen = Ui.row(
                "",
                Ui.width(88, Ui.label("Plan for", "")),
                share,
                Ui.grow(Ui.label("% of conversations", "")),
                Ui.id("trial-remove", Ui.link("Record without it", () -> trial.set(Optional.empty()))));
        getStyleClass().add("stack");
        getChildren().addAll(choose, chosen, changes);
        trial.subscribe(now -> {
            Ui.show(choose, now.isEmpty());
            Ui.show(chosen, now.isPresent());
            Ui.show(changes, now.isPresent());
            now.ifPresent(setup ->
                    changes.setText(TrialWords.reach(setup) + "\n" + String.join("\n", TrialWords.changes(setup))));
        });
    }

    ReadOnlyObjectProperty<Optional<TrialSetup>> trial() {
        return trial.getReadOnlyProperty();
    }

    /** Null to record without a plan. */
    @Nullable
    TrialSetup requireValid() {
        trial.get().ifPresent(setup -> share.requireValid());
        return trial.get().orElse(null);
    }

    /** For a file's name. */
    static String now() {
        return TIME.format(LocalDateTime.now(ZoneId.systemDefault()));
    }

    void offer(Plan plan) {
        load(SetupForm.recordings().resolve("plan-" + now() + "." + PlanFile.EXTENSION), () -> plan);
    }

    private void chooseFile() {
        session.picker().open("Open a plan").ifPresent(file -> load(file, () -> PlanFile.read(file)));
    }

    private void load(Path file, Supplier<Plan> plan) {
        Catalogue catalogue = session.workspace().catalogue().withDeployments(UserPrices.deployments());
        session.tasks()
                .run(
                        "Reading the plan",
                        progress -> TrialSetup.of(
                                file.toAbsolutePath().toString(), plan.get(), catalogue, USUAL_PERCENT / 100.0),
                        setup -> {
                            share.show(USUAL_PERCENT);
                            trial.set(Optional.of(setup));
                        });
    }

    private void setPercent(int percent) {
        InputException.requireRange("The share", percent, 0, 100);
        trial.set(trial.get()
                .map(setup -> new TrialSetup(setup.file(), setup.plan(), setup.provider(), percent / 100.0)));
    }
}
