package dev.capc.gui.state;

import dev.capc.support.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Runs work off the FX thread, and lists what is running so that it can be shown and cancelled. */
public final class Tasks {
    private static final Executor POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "capc-work");
        thread.setDaemon(true);
        return thread;
    });

    private final ObservableList<Running> running = FXCollections.observableArrayList();
    private final Notices notices;

    /** One piece of work. It stops at its next progress report after being cancelled. */
    public static final class Running implements Progress {
        private volatile String step;
        private volatile double fraction = -1;
        private volatile boolean cancelled;
        private Runnable onCancel = () -> {};

        private Running(String step) {
            this.step = step;
        }

        @Override
        public void report(String newStep, double newFraction) {
            if (cancelled) {
                throw new CancellationException();
            }
            step = newStep;
            fraction = newFraction;
        }

        public String step() {
            return step;
        }

        public double fraction() {
            return fraction;
        }

        public void cancel() {
            if (!cancelled) {
                cancelled = true;
                onCancel.run();
            }
        }
    }

    Tasks(Notices notices) {
        this.notices = notices;
    }

    public ObservableList<Running> running() {
        return running;
    }

    /** One-off work whose failure becomes a notice. */
    public <T> Running run(String step, Function<Progress, T> work, Consumer<T> done) {
        return run(step, work, done, notices::problem, () -> {});
    }

    /** Work that must not be left half done, such as a save: asking to cancel it has no effect. */
    public <T> void runToEnd(String step, Supplier<T> work, Consumer<T> done, Consumer<String> failed) {
        run(step, progress -> work.get(), done, failed, () -> {}).onCancel = () -> {};
    }

    /** Exactly one of the three callbacks is called, on the FX thread. */
    public <T> Running run(
            String step, Function<Progress, T> work, Consumer<T> done, Consumer<String> failed, Runnable cancelled) {
        Running task = new Running(step);
        task.onCancel = () -> finish(task, cancelled);
        running.add(task);
        POOL.execute(() -> {
            try {
                T result = work.apply(task);
                Platform.runLater(() -> finish(task, () -> done.accept(result)));
            } catch (CancellationException e) {
                Platform.runLater(task::cancel);
            } catch (RuntimeException | Error e) {
                String message = Notices.explain(e);
                Platform.runLater(() -> finish(task, () -> failed.accept(message)));
            }
        });
        return task;
    }

    private void finish(Running task, Runnable callback) {
        if (running.remove(task)) {
            callback.run();
        }
    }
}
