package dev.capc.gui.recorder;

import dev.capc.gui.state.Session;
import dev.capc.recorder.Recorder;
import dev.capc.recorder.RecorderSetup;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.recorder.watch.Watcher;
import dev.capc.report.recorder.RecordingSection;
import dev.capc.support.InputException;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** Starts and stops the recorder off the FX thread, and keeps the window's copy of what it has seen. */
final class RecorderModel implements Watcher.Listener {
    private static final double MILLIS_BETWEEN_UPDATES = 150;

    /** @param running false once it has stopped; what it saw stays on show */
    record State(RecorderSetup setup, String address, boolean running, Recording recording, String logProblem) {}

    private final Session session;
    private final ReadOnlyObjectWrapper<Optional<State>> state = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final AtomicBoolean stale = new AtomicBoolean();
    private final PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(MILLIS_BETWEEN_UPDATES));
    private @Nullable Recorder recorder;
    /** Quitting stops the recorder as Stop does, so that calls under way are logged. */
    private @Nullable Thread onQuit;

    RecorderModel(Session session) {
        this.session = session;
        pause.setOnFinished(event -> update());
    }

    /** Empty until a recording has been started. */
    ReadOnlyObjectProperty<Optional<State>> state() {
        return state.getReadOnlyProperty();
    }

    void start(RecorderSetup setup, Consumer<String> finished) {
        Workspace workspace = session.workspace();
        session.tasks()
                .runToEnd(
                        "Starting the recorder",
                        () -> {
                            keepPlan(setup.trial());
                            return new Recorder(setup, System.getenv(), workspace.catalogue(), UserPrices.date(), this);
                        },
                        started -> {
                            recorder = started;
                            onQuit = new Thread(started::close);
                            Runtime.getRuntime().addShutdownHook(onQuit);
                            update();
                            finished.accept("");
                        },
                        finished);
    }

    /** A plan that came from a pane is saved, so that the trial can be judged by it later. */
    private static void keepPlan(@Nullable TrialSetup trial) {
        if (trial != null && !Files.exists(Path.of(trial.file()))) {
            Path file = Path.of(trial.file());
            try {
                Files.createDirectories(file.getParent());
            } catch (IOException e) {
                throw new InputException(trial.file(), "its folder cannot be made");
            }
            PlanFile.write(file, trial.plan().plan());
        }
    }

    void stop() {
        Recorder stopping = recorder;
        if (stopping == null) {
            return;
        }
        session.tasks()
                .runToEnd(
                        "Stopping the recorder",
                        () -> {
                            stopping.close();
                            return stopping;
                        },
                        stopped -> {
                            if (stopped.equals(recorder)) {
                                Runtime.getRuntime().removeShutdownHook(Objects.requireNonNull(onQuit));
                                recorder = null;
                                publish(stopped, false);
                            }
                        },
                        session.notices()::problem);
    }

    /** Puts away a recording that has stopped. */
    void forget() {
        if (recorder == null) {
            state.set(Optional.empty());
        }
    }

    @Override
    public void call(WatchedCall call) {
        changed();
    }

    @Override
    public void notice(String message) {
        changed();
    }

    /** Calls may come far faster than anyone can read. */
    private void changed() {
        if (!stale.getAndSet(true)) {
            Platform.runLater(pause::playFromStart);
        }
    }

    private void update() {
        stale.set(false);
        if (recorder != null) {
            publish(recorder, true);
        }
    }

    private void publish(Recorder from, boolean running) {
        String problem = from.logProblem();
        // Also as a notice, since the user may be in another pane.
        if (!problem.isEmpty() && state.get().map(State::logProblem).orElse("").isEmpty()) {
            session.notices().problem(RecordingSection.sentence(problem));
        }
        state.set(Optional.of(new State(from.setup(), from.address(), running, from.recording(), problem)));
    }
}
