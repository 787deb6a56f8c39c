package dev.capc.graph.search;

import dev.capc.graph.read.SourcePaths;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.Progress;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The folder that the user chose, and the only place where source is read, whatever a graph names. */
final class SourceFolder {
    private static final long LARGEST_FILE = 8 * Limits.MEGABYTE;
    private static final Set<String> UNSEARCHED = Set.of(".git", ".hg", ".svn", "node_modules", ".venv");

    /** @param moved found by its name, in another place than the graph gives */
    record Found(Path path, boolean moved) {}

    private final Path root;
    private @Nullable Map<String, List<Path>> byName;

    SourceFolder(Path folder) {
        try {
            root = folder.toRealPath();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
        if (!Files.isDirectory(root)) {
            throw new InputException(folder.toString(), "is a file, not a folder");
        }
    }

    /**
     * Tries the path as given, then without its leading folders, which is what a checkout elsewhere needs, and last
     * looks for a file of that name.
     */
    Optional<Found> find(String file, Progress progress) {
        List<String> steps = SourcePaths.steps(file);
        for (int from = steps.lastIndexOf("..") + 1; from < steps.size(); from++) {
            Optional<Path> path = inside(String.join("/", steps.subList(from, steps.size())));
            if (path.isPresent()) {
                boolean rootIsDropped = from == 0
                        || (SourcePaths.isAbsolute(file) && from < steps.size() - 1)
                        || steps.get(from - 1).equals(UserFiles.name(root));
                return Optional.of(new Found(path.get(), !rootIsDropped));
            }
        }
        Map<Integer, List<Path>> byLikeness = names(progress).getOrDefault(SourcePaths.name(file), List.of()).stream()
                .collect(Collectors.groupingBy(path -> sharedEnding(path, steps)));
        // Of two equally likely files neither is taken: the wrong source is worse than none.
        return byLikeness.entrySet().stream()
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .filter(best -> best.size() == 1)
                .map(best -> new Found(best.get(0), true));
    }

    /** Empty when the file is gone, too large or not text. */
    List<String> lines(Path file) {
        try {
            return inside(root.relativize(file).toString())
                    .map(path -> TextDecoder.decode(path.toString(), UserFiles.bytes(path, LARGEST_FILE))
                            .text()
                            .lines()
                            .toList())
                    .orElse(List.of());
        } catch (InputException e) {
            return List.of();
        }
    }

    String relative(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Judged after every link has been followed. */
    private Optional<Path> inside(String relative) {
        try {
            Path named = root.resolve(relative).normalize();
            return named.startsWith(root) && Files.isRegularFile(named)
                    ? Optional.of(named.toRealPath()).filter(real -> real.startsWith(root))
                    : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static int sharedEnding(Path path, List<String> steps) {
        int shared = 0;
        while (shared < Math.min(path.getNameCount(), steps.size())
                && path.getName(path.getNameCount() - 1 - shared)
                        .toString()
                        .equals(steps.get(steps.size() - 1 - shared))) {
            shared++;
        }
        return shared;
    }

    private Map<String, List<Path>> names(Progress progress) {
        if (byName == null) {
            Map<String, List<Path>> found = new HashMap<>();
            try {
                Files.walkFileTree(root, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                        progress.report("Looking for moved files", -1);
                        return UNSEARCHED.contains(UserFiles.name(folder))
                                ? FileVisitResult.SKIP_SUBTREE
                                : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        if (attributes.isRegularFile()) {
                            found.computeIfAbsent(UserFiles.name(file), name -> new ArrayList<>())
                                    .add(file);
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException failure) {
                        return FileVisitResult.CONTINUE;
                    }
                });
            } catch (IOException e) {
                throw InputException.of(root, e);
            }
            byName = found;
        }
        return byName;
    }
}
