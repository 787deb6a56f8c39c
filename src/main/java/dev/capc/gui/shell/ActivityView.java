package dev.capc.gui.shell;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Tasks;
import java.util.List;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;

/** The progress of work that has run for long enough to notice, with a way to cancel it. */
final class ActivityView extends VBox {
    private static final javafx.util.Duration POLL = javafx.util.Duration.millis(200);

    private final Tasks tasks;
    private final Label step = Ui.label("", "small");
    private final ProgressBar bar = Ui.styled(new ProgressBar(0), "small");
    private final PauseTransition timer = new PauseTransition(POLL);
    private List<Tasks.Running> seen = List.of();

    ActivityView(Tasks tasks) {
        this.tasks = tasks;
        getStyleClass().addAll("card", "activity");
        setMaxHeight(USE_PREF_SIZE);
        getChildren()
                .addAll(
                        step,
                        Ui.row(
                                "tight",
                                Ui.grow(Ui.named(bar, "Progress")),
                                Ui.styled(
                                        Ui.button(
                                                "Cancel",
                                                () -> List.copyOf(seen).forEach(Tasks.Running::cancel)),
                                        "flat small")));
        Ui.show(this, false);
        timer.setOnFinished(done -> poll());
        tasks.running().subscribe(() -> {
            if (!tasks.running().isEmpty()) {
                timer.play();
            }
        });
    }

    /** Polled, so that quick work never flickers here and busy work cannot flood the FX thread. */
    private void poll() {
        Optional<Tasks.Running> slow =
                tasks.running().stream().filter(seen::contains).findFirst();
        seen = List.copyOf(tasks.running());
        Ui.show(this, slow.isPresent());
        step.setText(slow.map(Tasks.Running::step).orElse(""));
        bar.setProgress(slow.map(Tasks.Running::fraction).orElse(0.0));
        if (!seen.isEmpty()) {
            timer.playFromStart();
        }
    }
}
