package dev.capc.gui.shell;

import dev.capc.cost.SteadyArrivals;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompts;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Catalogue;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.versions.load.VersionFiles;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Autosave;
import dev.capc.workspace.SavedFile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** New, open and save, with the autosave behind them and the question before unsaved work is dropped. */
final class WorkspaceActions {
    private final Session session;
    private final Autosaver autosaver;
    private final PreparedPrompts subjects;
    private final Consumer<Path> used;
    private final ReadOnlyStringWrapper title = new ReadOnlyStringWrapper("");
    private Workspace saved;
    private @Nullable SavedFile file;

    /** Saves, and whatever would replace the workspace, wait their turn behind a save that is under way. */
    private final Deque<Runnable> waiting = new ArrayDeque<>();

    private boolean writing;

    /** @param used told of each file that is opened or saved */
    WorkspaceActions(Session session, PreparedPrompts subjects, Consumer<Path> used) {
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
                    file = work.origin();
                    session.replace(work.workspace());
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
                            return withSample ? orElse(() -> withSample(workspace), workspace, problems) : workspace;
                        },
                        workspace -> inTurn(() -> {
                            adopt(workspace, null);
                            problems.forEach(session.notices()::problem);
                            then.run();
                        }));
    }

    private Workspace withSample(Workspace empty) {
        // Read first, while the document is still being analysed.
        VersionFiles.Loaded versions =
                VersionFiles.folder(AppFolders.sample(AppFolders.SAMPLE_VERSIONS), Progress.NONE);
        PreparedDocument sample = OpeningSample.get();
        subjects.remember(sample);
        return empty.editDocuments(documents -> documents.with(sample.setup()))
                .editVersions(setup -> setup.opening(versions.name(), versions.versions()));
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
        inTurn(() -> session.tasks()
                .run(
                        "Opening " + UserFiles.name(chosen),
                        progress -> Map.entry(SavedFile.asItIs(chosen), WorkspaceFile.read(chosen)),
                        read -> afterSettling(() -> {
                            adopt(read.getValue(), read.getKey());
                            if (WorkspaceFile.predatesSteadyTraffic(chosen)) {
                                offerSteadyTraffic();
                            }
                        })));
    }

    private void offerSteadyTraffic() {
        session.notices()
                .offer(
                        "This workspace prices calls in runs that each start with a cold cache. If your users share one prompt, that overstates the cost.",
                        "Price it as a shared service",
                        () -> session.edit(workspace -> workspace
                                .editScenario(scenario ->
                                        scenario.withTraffic(scenario.traffic().withArrivals(SteadyArrivals.DEFAULT)))
                                .editVersions(versions ->
                                        versions.callsPerVersion() == 1 ? versions.withCallsPerVersion(0) : versions)));
    }

    void save(Runnable then) {
        inTurn(() -> {
            if (file == null) {
                saveAs(then);
            } else {
                write(file.path(), file, then);
            }
        });
    }

    void saveAs(Runnable then) {
        inTurn(() -> session.picker()
                .saveWorkspace(file == null ? "Workspace.capc" : name())
                .ifPresent(chosen -> {
                    Path named = WorkspaceFile.recognises(chosen)
                            ? chosen
                            : chosen.resolveSibling(UserFiles.name(chosen) + "." + WorkspaceFile.EXTENSION);
                    if (!named.equals(chosen) && Files.exists(named)) {
                        // The dialog asked about overwriting the name as typed, not this one.
                        session.notices()
                                .problem(named + ": already exists; choose it by its full name to replace it.");
                    } else {
                        write(named, file != null && OverwriteGuard.isSame(file.path(), named) ? file : null, then);
                    }
                }));
    }

    /** Lets the window close once unsaved work has been saved or given up. */
    void close(Runnable then) {
        afterSettling(() -> autosaver.finish(then));
    }

    private void inTurn(Runnable step) {
        waiting.add(step);
        takeTurns();
    }

    private void takeTurns() {
        while (!writing && !waiting.isEmpty()) {
            waiting.remove().run();
        }
    }

    /** @param expected what the file must still hold; null to replace whatever is there */
    private void write(Path target, @Nullable SavedFile expected, Runnable then) {
        Workspace workspace = session.workspace();
        writing = true;
        session.tasks()
                .runToEnd(
                        "Saving",
                        () -> {
                            if (expected != null && expected.hasChanged()) {
                                return Optional.<SavedFile>empty();
                            }
                            WorkspaceFile.write(target, workspace);
                            return Optional.of(SavedFile.asItIs(target));
                        },
                        written -> {
                            writing = false;
                            if (written.isEmpty()) {
                                waiting.clear();
                                askAboutChange(target, then);
                            } else {
                                markSaved(workspace, written.get());
                                then.run();
                                takeTurns();
                            }
                        },
                        problem -> {
                            writing = false;
                            session.notices().problem(problem);
                            takeTurns();
                        });
    }

    private void askAboutChange(Path target, Runnable then) {
        Dialogs.choose(
                session,
                "The file has changed",
                UserFiles.name(target)
                        + " has changed on disk since this work was read from it. Replacing it loses those changes.",
                "Save a copy…",
                () -> saveAs(then),
                "Replace it",
                () -> inTurn(() -> write(target, null, then)));
    }

    private void afterSettling(Runnable then) {
        inTurn(() -> settle(then));
    }

    private void settle(Runnable then) {
        if (saved.equals(session.workspace())) {
            then.run();
            return;
        }
        Dialogs.choose(
                session,
                "Unsaved changes",
                "Save the changes to " + name() + "?",
                "Save",
                () -> save(then),
                "Discard changes",
                then);
    }

    private void adopt(Workspace workspace, @Nullable SavedFile origin) {
        session.replace(workspace);
        markSaved(workspace, origin);
    }

    private void markSaved(Workspace workspace, @Nullable SavedFile origin) {
        saved = workspace;
        file = origin;
        Optional.ofNullable(origin).map(SavedFile::path).ifPresent(used);
        changed();
    }

    private void changed() {
        boolean unsaved = !saved.equals(session.workspace());
        title.set((file == null ? "" : name() + (unsaved ? " (edited)" : "") + " – ") + "CAPC Workbench");
        autosaver.keep(unsaved ? new Autosave.Work(session.workspace(), file) : null);
    }

    private String name() {
        return file == null ? "this workspace" : UserFiles.name(file.path());
    }
}
