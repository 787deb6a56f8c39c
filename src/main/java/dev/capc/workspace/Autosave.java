package dev.capc.workspace;

import dev.capc.text.InputException;
import dev.capc.text.io.UserFiles;
import dev.capc.workspace.store.StoredKind;
import dev.capc.workspace.store.StoredWorkspace;
import dev.capc.workspace.store.WorkspaceMigrations;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A copy of unsaved work that outlives a kill. Each running window holds a lock on its own copy, so a copy whose lock is
 * free was left behind.
 */
public final class Autosave implements AutoCloseable {
    private static final StoredKind<Content> KIND =
            new StoredKind<>("capc-autosave", "autosave", Content.class, WorkspaceMigrations.CHAIN);
    private static final String ENDING = ".autosave";
    /** On POSIX, merely trying a lock that this process holds would release it. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel lock;

    /** @param origin the workspace file that it was opened from; empty if it has never been saved */
    public record Work(Workspace workspace, String origin) {
        public Work {
            Objects.requireNonNull(workspace);
            Objects.requireNonNull(origin);
        }
    }

    private record Content(StoredWorkspace workspace, String origin) {}

    private Autosave(Path file, FileChannel lock) {
        this.file = file;
        this.lock = lock;
    }

    public static Autosave create() {
        Path file = AppFolders.configFileToWrite(UUID.randomUUID() + ENDING);
        return claim(file).orElseThrow(() -> new InputException(file.toString(), "cannot be locked"));
    }

    /** Whether there is any copy, held or not. It reads none of them, so it is quick. */
    public static boolean anyExists() {
        return copies().length > 0;
    }

    private static File[] copies() {
        return Objects.requireNonNullElse(
                AppFolders.config().toFile().listFiles((folder, name) -> name.endsWith(ENDING)), new File[0]);
    }

    /** Takes over the newest copy that no running window holds. */
    public static Optional<Autosave> abandoned() {
        File[] files = copies();
        Arrays.sort(files, Comparator.comparingLong(File::lastModified).reversed());
        for (File file : files) {
            Optional<Autosave> claimed = claim(file.toPath());
            if (claimed.isPresent()) {
                return claimed;
            }
        }
        return Optional.empty();
    }

    private static Optional<Autosave> claim(Path file) {
        if (HELD_HERE.contains(file)) {
            return Optional.empty();
        }
        try {
            FileChannel channel = FileChannel.open(lockFile(file), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                return Optional.empty();
            }
            HELD_HERE.add(file);
            return Optional.of(new Autosave(file, channel));
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    private static Path lockFile(Path file) {
        return file.resolveSibling(UserFiles.name(file) + ".lock");
    }

    /** A copy that cannot be read is set aside under another name, never deleted. */
    public Work read() {
        try {
            return KIND.read(file, content -> new Work(content.workspace.toDomain(), content.origin));
        } catch (InputException e) {
            Path aside = file.resolveSibling(UserFiles.name(file) + ".unreadable");
            throw file.toFile().renameTo(aside.toFile())
                    ? new InputException(e.getMessage() + "; it was kept as " + aside)
                    : e;
        }
    }

    public void write(Work work) {
        KIND.write(file, new Content(StoredWorkspace.of(work.workspace), work.origin));
    }

    /** Removes the copy, as when the work has been saved. */
    public void clear() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    /** Releases the copy, and leaves it on disk if it is there. */
    @Override
    public void close() {
        try {
            lock.close();
            HELD_HERE.remove(file);
            Files.deleteIfExists(lockFile(file));
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }
}
