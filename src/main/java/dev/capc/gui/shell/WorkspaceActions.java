package dev.capc.gui.shell;

import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.SubjectCache;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Catalogue;
import dev.capc.text.InputException;
import dev.capc.text.Progress;
import dev.capc.text.io.UserFiles;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Autosave;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import org.jspecify.annotations.Nullable;

/** New, open and save, with the autosave behind them and the question before unsaved work is dropped. */
final class WorkspaceActions {
    private final Session session;
    private final Autosaver autosaver;
    private final SubjectCache subjects;
    private final Consumer<Path> used;
    private final ReadOnlyStringWrapper title = new ReadOnlyStringWrapper("");
    private Workspace saved;
    private @Nullable Path file;

    /** @param used told of each file that is opened or saved */
    WorkspaceActions(Session session, SubjectCache subjects, Consumer<Path> used) {
        this.subjects = subjects;
        this.session = session;
        this.used = used;
        saved = session.workspace();
        autosaver = new Autosaver(session);
        session.watch(workspace -> changed());
    }

    ReadOnlyStringProperty title() {
        return title.getReadOnlyProperty();
    }

    /** Begins with the work of a window that was killed, if there is any and no file was asked for. */
    void start(boolean restore, Runnable then) {
        if (!restore || !Autosave.anyExists()) {
            begin(restore, then);
            return;
        }
        autosaver.restore(found -> found.ifPresentOrElse(
                work -> {
                    file = work.origin().isEmpty() ? null : Path.of(work.origin());
                    session.replace(work.workspace());
                    session.notices().info("Restored the work that was open when CAPC Workbench last stopped.");
                },
                () -> begin(true, then)));
    }

    private void begin(boolean withSample, Runnable then) {
        List<String> problems = new CopyOnWriteArrayList<>();
        session.tasks()
                .run(
                        "Starting",
                        progress -> {
                            Workspace workspace = Workspace.empty(
                                    orElse(UserPrices::catalogue, Catalogue.builtIn(), problems), UserPrices.date());
                            return withSample
                                    ? orElse(() -> withSample(workspace, progress), workspace, problems)
                                    : workspace;
                        },
                        workspace -> {
                            adopt(workspace, null);
                            problems.forEach(session.notices()::problem);
                            then.run();
                        });
    }

    /** The sample is ranked here, while the FX thread is still building the window. */
    private Workspace withSample(Workspace empty, Progress progress) {
        DocumentSetup sample = AppFolders.sampleDocument();
        subjects.prepare(sample, empty.scenario().model(), progress);
        return empty.editDocuments(documents -> documents.with(sample));
    }

    private static <T> T orElse(Supplier<T> read, T otherwise, List<String> problems) {
        try {
            return read.get();
        } catch (InputException e) {
            problems.add(e.getMessage());
            return otherwise;
        }
    }

    void startNew() {
        afterSettling(() -> begin(false, () -> {}));
    }

    /** The file is read first, so that a damaged one costs the user nothing. */
    void open(Path chosen) {
        session.tasks()
                .run(
                        "Opening " + UserFiles.name(chosen),
                        progress -> WorkspaceFile.read(chosen),
                        read -> afterSettling(() -> adopt(read, chosen)));
    }

    void save(Runnable then) {
        if (file == null) {
            saveAs(then);
        } else {
            write(file, then);
        }
    }

    void saveAs(Runnable then) {
        session.picker()
                .save(file == null ? "Workspace.capc" : UserFiles.name(file))
                .ifPresent(chosen -> {
                    Path named = WorkspaceFile.recognises(chosen)
                            ? chosen
                            : chosen.resolveSibling(UserFiles.name(chosen) + "." + WorkspaceFile.EXTENSION);
                    if (!named.equals(chosen) && Files.exists(named)) {
                        // The dialog asked about overwriting the name as typed, not this one.
                        session.notices()
                                .problem(named + ": already exists; choose it by its full name to replace it.");
                    } else {
                        write(named, then);
                    }
                });
    }

    /** Lets the window close once unsaved work has been saved or given up. */
    void close(Runnable then) {
        afterSettling(() -> autosaver.finish(then));
    }

    private void write(Path target, Runnable then) {
        Workspace workspace = session.workspace();
        session.tasks()
                .run(
                        "Saving",
                        progress -> {
                            WorkspaceFile.write(target, workspace);
                            return target;
                        },
                        written -> {
                            markSaved(workspace, written);
                            then.run();
                        });
    }

    private void afterSettling(Runnable then) {
        if (saved.equals(session.workspace())) {
            then.run();
            return;
        }
        ButtonType save = new ButtonType("Save", ButtonBar.ButtonData.YES);
        ButtonType discard = new ButtonType("Discard changes", ButtonBar.ButtonData.NO);
        Dialog<ButtonType> dialog = Dialogs.create(
                session,
                "Unsaved changes",
                Ui.wrapped("Save the changes to " + name() + "?", "form"),
                save,
                discard,
                ButtonType.CANCEL);
        dialog.setOnHidden(event -> Platform.runLater(() -> {
            if (save.equals(dialog.getResult())) {
                save(then);
            } else if (discard.equals(dialog.getResult())) {
                then.run();
            }
        }));
        dialog.show();
    }

    private void adopt(Workspace workspace, @Nullable Path origin) {
        session.replace(workspace);
        markSaved(workspace, origin);
    }

    private void markSaved(Workspace workspace, @Nullable Path origin) {
        saved = workspace;
        file = origin;
        Optional.ofNullable(origin).ifPresent(used);
        changed();
    }

    private void changed() {
        boolean unsaved = !saved.equals(session.workspace());
        title.set((file == null ? "" : name() + (unsaved ? " (edited)" : "") + " – ") + "CAPC Workbench");
        autosaver.keep(
                unsaved
                        ? new Autosave.Work(
                                session.workspace(),
                                file == null ? "" : file.toAbsolutePath().toString())
                        : null);
    }

    private String name() {
        return file == null ? "this workspace" : UserFiles.name(file);
    }
}
