package dev.capc.gui.state;

import dev.capc.support.InputException;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The window's file dialogs. It remembers what was opened, and refuses to let any of that be chosen for writing. */
public final class GuardedPicker implements FilePicker {
    private final FilePicker dialogs;
    private final Supplier<Workspace> workspace;
    private final Notices notices;
    private final OverwriteGuard guard = new OverwriteGuard();

    GuardedPicker(FilePicker dialogs, Supplier<Workspace> workspace, Notices notices) {
        this.dialogs = dialogs;
        this.workspace = workspace;
        this.notices = notices;
    }

    /** Notes files that reached the window some other way, such as by being dropped on it. */
    public List<Path> opened(List<Path> files) {
        guard.protect(files);
        return files;
    }

    @Override
    public List<Path> openMany(String title) {
        return opened(dialogs.openMany(title));
    }

    @Override
    public Optional<Path> open(String title) {
        return opened(dialogs.open(title).stream().toList()).stream().findFirst();
    }

    @Override
    public Optional<Path> folder(String title) {
        return opened(dialogs.folder(title).stream().toList()).stream().findFirst();
    }

    /** A folder to write into, which does not become an input. */
    public Optional<Path> outputFolder(String title) {
        return dialogs.folder(title);
    }

    @Override
    public Optional<Path> save(String suggestedName) {
        return dialogs.save(suggestedName).filter(file -> mayWrite(file, input -> false));
    }

    /** A log that is added to may be one that is open. */
    public Optional<Path> appendTo(String suggestedName) {
        return dialogs.save(suggestedName)
                .filter(file -> mayWrite(file, input -> SourceKind.of(input) == SourceKind.LOG));
    }

    /** A workspace may be saved over one that is open. */
    public Optional<Path> saveWorkspace(String suggestedName) {
        return dialogs.save(suggestedName).filter(file -> mayWrite(file, WorkspaceFile::recognises));
    }

    /** What must not be written over. */
    public OverwriteGuard inputs() {
        return guard.protect(workspace.get().files());
    }

    private boolean mayWrite(Path file, Predicate<Path> own) {
        try {
            inputs().check(file, own);
            return true;
        } catch (InputException refused) {
            notices.problem(refused.getMessage());
            return false;
        }
    }
}
