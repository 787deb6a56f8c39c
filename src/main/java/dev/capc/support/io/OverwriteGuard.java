package dev.capc.support.io;

import dev.capc.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Keeps a write from replacing something that was read. It compares real files, so spellings and links do not matter. */
public final class OverwriteGuard {
    private final Set<Path> inputs = ConcurrentHashMap.newKeySet();

    /** A folder stands for every file in it. */
    public OverwriteGuard protect(Collection<Path> read) {
        inputs.addAll(read);
        return this;
    }

    public void check(Path target) {
        check(target, input -> false);
    }

    /** @param own inputs that this write is meant to change, such as the workspace that is being saved */
    public void check(Path target, Predicate<Path> own) {
        // Devices and pipes, such as /dev/stdout, lose nothing by being written.
        if (!Files.isRegularFile(target)) {
            return;
        }
        for (Path input : inputs) {
            if (holds(input, target) && !own.test(Files.isDirectory(input) ? target : input)) {
                throw new InputException(
                        target.toString(),
                        (Files.isDirectory(input) ? "is in the input folder " + input : "is also the input " + input)
                                + ", and would be overwritten; choose another name");
            }
        }
    }

    /**
     * Refuses to replace a file of another kind than is written.
     *
     * @param noun what is written, with its article
     * @param sameKind given the file's beginning
     */
    public static void requireKind(Path target, String noun, Predicate<String> sameKind) {
        if (Files.isRegularFile(target)
                && target.toFile().length() > 0
                && !sameKind.test(UserFiles.start(target).stripLeading())) {
            throw new InputException(
                    target.toString(),
                    "is not " + noun + ", and would be overwritten; choose another name, or delete it first");
        }
    }

    private static boolean holds(Path input, Path target) {
        return Files.isDirectory(input) ? realPath(target).startsWith(realPath(input)) : isSame(input, target);
    }

    /** Whether two names lead to one file, which need not exist yet. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return realPath(one).equals(realPath(other));
        }
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            Path absolute = file.toAbsolutePath();
            Path folder = absolute.getParent();
            return folder == null
                    ? absolute
                    : realPath(folder).resolve(UserFiles.name(absolute)).normalize();
        }
    }
}
