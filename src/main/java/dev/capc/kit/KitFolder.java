package dev.capc.kit;

import dev.capc.support.InputException;
import dev.capc.support.io.Draft;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A folder that a kit may be written to: a new one, an empty one, or one that holds only an earlier kit. */
public final class KitFolder {
    private final Path named;
    private final Path folder;

    public KitFolder(Path named, OverwriteGuard inputs) {
        this.named = named;
        try {
            folder = Files.exists(named)
                    ? named.toRealPath()
                    : named.toAbsolutePath().normalize();

        } catch (IOException e) {
            throw InputException.of(named, e);
        }
        requireFree();
        Kit.FILES.forEach(name -> inputs.check(named.resolve(name)));
    }

    /** The chosen folder if a kit may be written there, and otherwise one inside it that is named for the document. */
    public static Path within(Path chosen, String documentName) {
        String stem = documentName.replaceFirst("\\.\\w+$", "").replaceAll("[^\\p{L}\\p{N}]+", "-");
        return obstacle(chosen).isEmpty() ? chosen : chosen.resolve(stem + "-kit");
    }

    private void requireFree() {
        obstacle(folder).ifPresent(obstacle -> {
            throw new InputException(named.toString(), obstacle);
        });
    }

    private static Optional<String> obstacle(Path folder) {
        if (!Files.isDirectory(folder)) {
            return Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                    ? Optional.of("is a file, not a folder")
                    : Optional.empty();
        }
        boolean holdsKit = Stream.of(Kit.PASSAGES, ToolKit.TOOLS).anyMatch(name -> isSearchData(folder.resolve(name)));
        return entries(folder).stream()
                .filter(entry -> !holdsKit || !isPartOfKit(entry))
                .findFirst()
                .map(entry ->
                        "holds " + UserFiles.name(entry) + ", which is no part of a kit; choose a new or empty folder");
    }

    private static boolean isSearchData(Path file) {
        return UserFiles.start(file).startsWith("{\"format\":\"" + SearchData.FORMAT + "\"");
    }

    /** Python leaves its compiled copy beside the kit as soon as a service imports it. */
    private static boolean isPartOfKit(Path entry) {
        if (UserFiles.name(entry).equals("__pycache__") && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            return entries(entry).stream().allMatch(file -> UserFiles.name(file).matches("capc_lookup\\..*\\.pyc"));
        }
        // A user's own catalogue may well be called tools.json.
        return Kit.FILES.contains(UserFiles.name(entry))
                && (!UserFiles.name(entry).equals(ToolKit.TOOLS) || isSearchData(entry))
                && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS);
    }

    private static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
    }

    public void write(Kit kit) {
        write(kit.files());
    }

    public void write(ToolKit kit) {
        write(kit.files());
    }

    /** The kit is written under another name, and takes the folder's place only when it is whole. */
    private void write(Map<String, String> files) {
        requireFree();
        try {
            boolean swaps = canBeSwapped();
            Path beside = Files.createDirectories(swaps ? Objects.requireNonNull(folder.getParent()) : folder);
            try (Draft unfinished = Draft.in(beside)) {
                Path draft = Files.createDirectory(unfinished.path());
                files.forEach((name, text) -> UserFiles.write(draft.resolve(name), text));
                if (swaps) {
                    swap(draft);
                } else {
                    moveIn(draft, files.keySet());
                }
            }
        } catch (IOException e) {
            throw InputException.of(named, e);
        }
    }

    /** A mount point cannot be renamed, and renaming the working folder would strand the user's shell. */
    private boolean canBeSwapped() throws IOException {
        Path parent = folder.getParent();
        return !Files.exists(folder)
                || (parent != null
                        && Files.isWritable(parent)
                        && Files.getFileStore(parent).equals(Files.getFileStore(folder))
                        && !Files.isSameFile(folder, Path.of(".")));
    }

    private void swap(Path draft) throws IOException {
        if (!Files.exists(folder)) {
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(folder));
        }
        Path earlier = draft.resolveSibling(UserFiles.name(draft) + "-earlier");
        Files.move(folder, earlier, StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.move(earlier, folder, StandardCopyOption.ATOMIC_MOVE);
            throw e;
        }
        Draft.delete(earlier);
    }

    private void moveIn(Path draft, Set<String> names) throws IOException {
        for (String name : names) {
            Files.move(draft.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        for (String name : Kit.FILES) {
            if (!names.contains(name)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }
}
