package dev.capc.gui.shell;

import dev.capc.gui.state.Notices;
import dev.capc.gui.state.Session;
import dev.capc.workspace.Autosave;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/** Writes the autosave shortly after each change, on one thread so that writes keep their order. */
final class Autosaver {
    private static final javafx.util.Duration DELAY = javafx.util.Duration.seconds(1.5);

    private final Session session;
    private final PauseTransition timer = new PauseTransition(DELAY);
    private final Executor disk = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "capc-autosave");
        thread.setDaemon(true);
        return thread;
    });
    private Autosave.@Nullable Work unsaved;
    private boolean finished;
    private boolean warned;
    /** Used only on the disk thread. */
    private @Nullable Autosave copy;

    Autosaver(Session session) {
        this.session = session;
        timer.setOnFinished(done -> {
            Autosave.Work work = unsaved;
            onDisk(() -> store(work), () -> {});
        });
    }

    /** @param work null when nothing is unsaved */
    void keep(Autosave.@Nullable Work work) {
        unsaved = work;
        if (!finished) {
            // Not restarted, so that even constant changes are written.
            timer.play();
        }
    }

    /** Takes over the work of a window that was killed, if there is any, and tells the user how old it is. */
    void restore(Consumer<Optional<Autosave.Work>> then) {
        AtomicReference<Autosave.Work> found = new AtomicReference<>();
        onDisk(
                () -> Autosave.abandoned().ifPresent(left -> {
                    copy = left;
                    Autosave.Recovered recovered = left.read();
                    found.set(recovered.work());
                    String message = recovered.describe(Instant.now());
                    Platform.runLater(() -> session.notices().problem(message));
                }),
                () -> then.accept(Optional.ofNullable(found.get())));
    }

    void finish(Runnable then) {
        finished = true;
        timer.stop();
        onDisk(
                () -> Optional.ofNullable(copy).ifPresent(held -> {
                    held.clear();
                    held.close();
                }),
                then);
    }

    private void store(Autosave.@Nullable Work work) {
        if (work == null) {
            Optional.ofNullable(copy).ifPresent(Autosave::clear);
        } else {
            copy = copy == null ? Autosave.create() : copy;
            copy.write(work);
        }
    }

    private void onDisk(Runnable work, Runnable then) {
        disk.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                String message = "Autosave: " + Notices.explain(e);
                Platform.runLater(() -> warnOnce(message));
            }
            Platform.runLater(then);
        });
    }

    private void warnOnce(String message) {
        if (!warned) {
            warned = true;
            session.notices().problem(message);
        }
    }
}
