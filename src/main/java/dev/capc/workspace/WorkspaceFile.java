package dev.capc.workspace;

import dev.capc.support.io.FileReference;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.store.StoredKind;
import dev.capc.workspace.store.WorkspaceMigrations;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A workspace on disk: one versioned JSON file, written atomically. */
public final class WorkspaceFile {
    public static final String EXTENSION = "capc";

    private static final StoredKind<StoredWorkspace> KIND =
            new StoredKind<>("capc-workspace", "workspace", StoredWorkspace.class, WorkspaceMigrations.CHAIN);

    private WorkspaceFile() {}

    public static boolean recognises(Path file) {
        return UserFiles.extension(UserFiles.name(file)).equals(EXTENSION);
    }

    /** Logs and graphs are looked for where they were, then relative to the file, beside it, and among the samples. */
    public static Workspace read(Path file) {
        Path folder = folder(file);
        return editFiles(
                KIND.read(file, StoredWorkspace::toDomain),
                reference -> reference.foundFrom(folder, AppFolders.samples()));
    }

    /** Whether it was saved when all traffic came in runs, so that its user never chose them. */
    public static boolean predatesSteadyTraffic(Path file) {
        return Pattern.compile("\"version\"\\s*:\\s*1\\b")
                .matcher(UserFiles.start(file))
                .find();
    }

    public static void write(Path file, Workspace workspace) {
        KIND.write(file, StoredWorkspace.of(editFiles(workspace, reference -> reference.savedIn(folder(file)))));
    }

    private static Path folder(Path file) {
        return file.toAbsolutePath().resolveSibling("").normalize();
    }

    private static Workspace editFiles(Workspace workspace, UnaryOperator<FileReference> change) {
        return workspace.editTraffic(traffic -> traffic.editFiles(change)).editGraph(graph -> graph.editFiles(change));
    }
}
