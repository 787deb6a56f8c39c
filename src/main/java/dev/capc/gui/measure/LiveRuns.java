package dev.capc.gui.measure;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.Tasks;
import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.HttpTransport;
import dev.capc.measure.api.Transport;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.PreparedRun;
import dev.capc.measure.run.Receipt;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.workspace.AppFolders;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Takes a measurement from its quote, through the user's yes, to its result. One runs at a time. */
final class LiveRuns {
    private static final int MOST_WARNINGS = 5;

    private final Session session;
    private final KeyRing keys = new KeyRing();
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("");
    private Tasks.@Nullable Running running;

    /** What becomes of a run's results. All calls come on the FX thread. */
    interface Watcher<R> {
        default void partial(R soFar) {}

        void finished(R result);

        /** After a cancel, or a failure outside the run's own care. */
        default void interrupted(R soFar, String reason) {}
    }

    LiveRuns(Session session) {
        this.session = session;
        session.watchWhileShown(MeasurePane.ID, workspace -> showStatus());
    }

    ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    ReadOnlyStringProperty status() {
        return status.getReadOnlyProperty();
    }

    void editConnection() {
        ConnectionForm.show(session, keys, this::showStatus);
    }

    void cancel() {
        if (running != null) {
            running.cancel();
        }
    }

    private void showStatus() {
        status.set(keys.status(KeyRing.endpoint(session.workspace())));
    }

    <R> void rehearse(Supplier<Measurement<R>> work, Watcher<R> watcher) {
        start("Rehearsing", watcher, (progress, partial) -> {
            Measurement<R> made = work.get();
            return made.run(Caller.rehearsing(made, null, progress), partial);
        });
    }

    /**
     * @param kind starts the name of the log
     * @param sends what leaves the computer, in words
     */
    <R> void offer(
            String kind, String sends, boolean resumable, Function<Progress, Measurement<R>> work, Watcher<R> watcher) {
        Endpoint endpoint = KeyRing.endpoint(session.workspace());
        ApiKey key;
        try {
            key = keys.keyFor(endpoint);
        } catch (InputException e) {
            session.notices().problem(e.getMessage());
            return;
        }
        if (!endpoint.isUsableWith(key)) {
            ConnectionForm.show(session, keys, () -> {
                showStatus();
                // Later, so that the next dialog is not owned by the one that is closing.
                Platform.runLater(() -> offer(kind, sends, resumable, work, watcher));
            });
            return;
        }
        LiveRuns.this.<PreparedRun<R>>start(
                "Working out the cost",
                prepared -> confirm(prepared, sends + " to " + endpoint.host() + ", with " + key + ".", watcher),
                (progress, partial) -> {
                    Measurement<R> made = work.apply(progress);
                    Transport transport = new HttpTransport(endpoint, key, System.getenv());
                    // Named for the settings, so that it is found again after a crash that saved nothing else.
                    Path log = AppFolders.configFileToWrite(kind + "-" + made.fingerprint(transport) + ".jsonl");
                    return resumable
                            ? PreparedRun.resumable(made, transport, log, progress)
                            : PreparedRun.fresh(made, transport, log);
                });
    }

    private <R> void confirm(PreparedRun<R> prepared, String destination, Watcher<R> watcher) {
        double cap = session.workspace().measure().cap();
        CheckBox resume =
                Ui.id("resume", new CheckBox(prepared.earlierFinished() ? "Show that run instead" : "Resume that run"));
        resume.setSelected(prepared.earlier() != null && !prepared.earlierFinished());
        VBox earlier = Ui.column("", Ui.wrapped(prepared.describeEarlier(), ""), resume);
        Ui.show(earlier, prepared.earlier() != null);
        TextField log = Ui.named(new TextField(String.valueOf(prepared.logFile())), "The log of this run");
        log.setEditable(false);
        VBox form = Ui.column(
                "form",
                Ui.id("quote", Ui.wrapped(prepared.quote().describe(cap), "strong")),
                Ui.wrapped(destination, ""),
                earlier,
                Ui.wrapped("Each paid call is logged at once, here:", "muted small"),
                log);
        prepared.work().warnings().stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> form.getChildren().add(Ui.wrapped(warning, "small")));
        ButtonType go = new ButtonType(
                prepared.quote().worstDollars() > 0 ? "Spend up to " + NumberFormats.price(cap) : "Send",
                ButtonBar.ButtonData.OK_DONE);
        Dialog<ButtonType> dialog = Dialogs.create(session, "Before anything is sent", form, go, ButtonType.CANCEL);
        // A stray Enter must not spend money.
        ((Button) Ui.id("spend", dialog.getDialogPane().lookupButton(go))).setDefaultButton(false);
        dialog.setOnShown(
                event -> Platform.runLater(dialog.getDialogPane().lookupButton(ButtonType.CANCEL)::requestFocus));
        dialog.setOnHidden(event -> {
            if (go.equals(dialog.getResult())) {
                boolean resuming = resume.isSelected();
                start("Measuring", watcher, (progress, partial) -> prepared.start(resuming, cap, progress, partial));
            }
        });
        dialog.show();
    }

    private <R> void start(String step, Watcher<R> watcher, BiFunction<Progress, Consumer<R>, R> work) {
        if (busy.get()) {
            return;
        }
        AtomicReference<R> latest = new AtomicReference<>();
        AtomicBoolean queued = new AtomicBoolean();
        AtomicBoolean over = new AtomicBoolean();
        // Replies may come faster than frames, so only the latest is handed over.
        Consumer<R> partial = soFar -> {
            latest.set(soFar);
            if (!queued.getAndSet(true)) {
                Platform.runLater(() -> {
                    queued.set(false);
                    Optional.ofNullable(latest.get())
                            .filter(result -> !over.get())
                            .ifPresent(watcher::partial);
                });
            }
        };
        Runnable end = () -> {
            over.set(true);
            running = null;
            busy.set(false);
        };
        Consumer<String> interrupt = reason -> {
            end.run();
            Optional.ofNullable(latest.get()).ifPresent(soFar -> watcher.interrupted(soFar, reason));
        };
        busy.set(true);
        running = session.tasks()
                .run(
                        step,
                        progress -> work.apply(progress, partial),
                        result -> {
                            end.run();
                            watcher.finished(result);
                        },
                        problem -> {
                            interrupt.accept(problem);
                            session.notices().problem(problem);
                        },
                        () -> interrupt.accept("Cancelled"));
    }

    /** Tells why a run stopped early, if it did. */
    void report(Receipt receipt) {
        if (!receipt.complete()) {
            session.notices()
                    .problem(receipt.stopped() + "." + (receipt.calls() > 0 ? " Run it again to resume." : ""));
        }
    }
}
