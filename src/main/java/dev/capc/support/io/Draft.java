package dev.capc.support.io;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name to write under until the file or folder is whole. Whatever is still there when it is closed, or the program is stopped, is removed. */
public final class Draft implements AutoCloseable {
    private static final String ENDING = ".capc-draft";
    private static final Pattern NAME =
            Pattern.compile("\\.(\\d{1,18})-\\p{XDigit}+" + Pattern.quote(ENDING) + "(-earlier)?");

    /** How long a program that is asked to stop lets its writes finish. */
    private static final long PATIENCE_MILLIS = 3000;

    private static final Set<Path> OPEN = new HashSet<>();
    private static boolean stopped;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Draft::removeAll, "capc-drafts"));
        } catch (IllegalStateException alreadyStopping) {
            // A write by another hook runs to its end.
        }
    }

    private final Path path;

    private Draft(Path path) {
        this.path = path;
    }

    public static Draft in(Path folder) throws IOException {
        removeAbandoned(folder);
        Path path = folder.resolve("." + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ENDING);
        synchronized (OPEN) {
            if (stopped) {
                throw new IOException("the program is stopping");
            }
            OPEN.add(path);
        }
        return new Draft(path);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        try {
            delete(path);
        } finally {
            synchronized (OPEN) {
                OPEN.remove(path);
                OPEN.notifyAll();
            }
        }
    }

    /** A kill runs no code, so the next write to the folder clears up. A kit's earlier copy may be the only one, and stays. */
    private static void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> entries =
                Files.newDirectoryStream(folder, entry -> entry.toString().endsWith(ENDING))) {
            for (Path entry : entries) {
                Matcher name = NAME.matcher(UserFiles.name(entry));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    delete(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // It is not this write's concern.
        }
    }

    private static void removeAll() {
        synchronized (OPEN) {
            try {
                long end = System.currentTimeMillis() + PATIENCE_MILLIS;
                for (long left = PATIENCE_MILLIS;
                        !OPEN.isEmpty() && left > 0;
                        left = end - System.currentTimeMillis()) {
                    OPEN.wait(left);
                }
                stopped = true;
                for (Path path : OPEN) {
                    delete(path);
                }
            } catch (IOException e) {
                // The next write to its folder removes it.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A file, or a folder with all that it holds. Links are not followed. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                for (Path entry : entries) {
                    delete(entry);
                }
            }
        }
        Files.deleteIfExists(path);
    }
}
