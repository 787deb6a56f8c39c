package dev.capc.support.io;

import dev.capc.support.InputException;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file or folder too large to copy into a workspace.
 *
 * @param path where it was, absolute
 * @param relative the way to it from the workspace's folder when that was saved, with forward slashes; else empty
 */
public record FileReference(String path, String relative) {
    public FileReference {
        Objects.requireNonNull(path);
        Objects.requireNonNull(relative);
    }

    public static FileReference to(Path file) {
        return new FileReference(file.toAbsolutePath().normalize().toString(), "");
    }

    /** Works for a path of any system. */
    public String name() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    /** Empty when the file is not there, and the user must point it out. */
    public Optional<Path> find() {
        return new File(path).exists() ? Optional.of(Path.of(path)) : Optional.empty();
    }

    public Path require() {
        return find().orElseThrow(() ->
                new InputException(path, "is no longer there; locate it, or put it beside the workspace file"));
    }

    public FileReference savedIn(Path folder) {
        return find().filter(file -> Objects.equals(file.getRoot(), folder.getRoot()))
                .map(file -> new FileReference(
                        path, folder.relativize(file).toString().replace(File.separatorChar, '/')))
                .orElse(this);
    }

    /**
     * Looks for the file where it was, at the same place relative to the workspace, and beside the workspace. One that
     * was a sample is also looked for among this installation's samples.
     */
    public FileReference foundFrom(Path folder, Path samples) {
        String slashed = path.replace('\\', '/');
        int sample = slashed.lastIndexOf("/" + UserFiles.name(samples) + "/");
        return Stream.of(
                        new File(path),
                        new File(folder.toFile(), relative.isEmpty() ? name() : relative),
                        new File(folder.toFile(), name()),
                        sample < 0 ? new File(path) : new File(samples.toFile().getParent(), slashed.substring(sample)))
                .filter(File::exists)
                .findFirst()
                .map(file -> to(file.toPath()))
                .orElse(this);
    }
}
