package dev.capc.workspace;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.store.StoredKind;
import dev.capc.workspace.store.WorkspaceMigrations;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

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

    /** @param origin the workspace file that it was opened from; null if it has never been saved */
    public record Work(Workspace workspace, @Nullable SavedFile origin) {}

    /** Work that a window left behind, and when it last wrote it. */
    public record Recovered(Work work, Instant written) {
        public String describe(Instant now) {
            SavedFile origin = work.origin;
            return "Restored unsaved work from "
                    + NumberFormats.duration(
                            (double) Duration.between(written, now).toSeconds()) + " ago."
                    + (origin != null && origin.hasChanged()
                            ? " " + UserFiles.name(origin.path()) + " may hold newer work, so saving will ask first."
                            : "");
        }
    }

    private record Content(
            StoredWorkspace workspace,
            String origin,
            @Nullable String originDigest) {
        static Content of(Work work) {
            SavedFile origin = work.origin;
            return new Content(
                    StoredWorkspace.of(work.workspace),
                    origin == null ? "" : origin.path().toString(),
                    origin == null ? null : origin.digest());
        }

        Work toDomain() {
            return new Work(
                    workspace.toDomain(),
                    origin.isEmpty()
                            ? null
                            : new SavedFile(Path.of(origin), Objects.requireNonNullElse(originDigest, "")));
        }
    }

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
    public Recovered read() {
        try {
            return new Recovered(
                    KIND.read(file, Content::toDomain),
                    Instant.ofEpochMilli(file.toFile().lastModified()));
        } catch (InputException e) {
            Path aside = file.resolveSibling(UserFiles.name(file) + ".unreadable");
            throw file.toFile().renameTo(aside.toFile())
                    ? new InputException(e.getMessage() + "; it was kept as " + aside)
                    : e;
        }
    }

    public void write(Work work) {
        KIND.write(file, Content.of(work));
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
