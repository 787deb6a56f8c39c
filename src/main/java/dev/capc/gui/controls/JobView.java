package dev.capc.gui.controls;

import dev.capc.gui.state.Job;
import javafx.animation.PauseTransition;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows a job's content, or in its place what to open, that work is going on, or what went wrong. */
public final class JobView extends StackPane {
    /** Outdated figures fade after this long, so that they are not read as current. */
    private static final javafx.util.Duration STALE_AFTER = javafx.util.Duration.millis(250);

    public JobView(Job<?, ?> job, Node content, Node empty) {
        Label problem = Ui.wrapped("", "empty-text");
        problem.textProperty().bind(job.problem());
        VBox failed = Ui.column(
                "empty-state", new FontIcon(Feather.ALERT_CIRCLE), problem, Ui.button("Try again", job::restart));
        Label working = Ui.label("Working…", "muted");
        getChildren().addAll(content, empty, failed, working);
        setMinSize(0, 0);
        PauseTransition fade = new PauseTransition(STALE_AFTER);
        fade.setOnFinished(done -> content.setOpacity(0.35));
        Runnable update = () -> {
            boolean missing = job.result().isEmpty();
            boolean busy = job.busy().get();
            Ui.show(content, !missing);
            Ui.show(working, missing && busy);
            Ui.show(failed, missing && !busy && !problem.getText().isEmpty());
            Ui.show(empty, missing && !busy && problem.getText().isEmpty());
            fade.stop();
            if (busy) {
                fade.play();
            } else {
                content.setOpacity(1);
            }
        };
        job.value().subscribe(value -> update.run());
        job.busy().subscribe(busy -> update.run());
        job.problem().subscribe(text -> update.run());
    }
}
