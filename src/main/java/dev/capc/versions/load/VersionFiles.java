package dev.capc.versions.load;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.NaturalOrder;
import dev.capc.support.io.UserFiles;
import dev.capc.text.extract.DocumentReader;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads versions from files or a folder. */
public final class VersionFiles {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern NOT_A_VERSION = Pattern.compile("(?i)[.~].*|.*~|(readme|licen[cs]e)([.-].*)?");

    /** @param notes what had to be guessed or left out */
    public record Loaded(String name, List<Version> versions, List<String> notes) {}

    private VersionFiles() {}

    /** The folder's files of the commonest kind, in natural order. */
    public static Loaded folder(Path folder, Progress progress) {
        List<Path> all;
        try (Stream<Path> listed = Files.list(folder)) {
            all = NaturalOrder.of(listed.filter(Files::isRegularFile).toList());
        } catch (IOException e) {
            throw InputException.of(folder, e);
        }
        List<Path> files = all.stream()
                .filter(file -> !NOT_A_VERSION.matcher(UserFiles.name(file)).matches())
                .collect(Collectors.groupingBy(
                        file -> UserFiles.extension(UserFiles.name(file)), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow(() -> new InputException(folder.toString(), "has no files to read as versions"));
        VersionsSetup.requireCount(folder.toString(), files.size());
        Loaded loaded = files(files, progress);
        Set<Path> taken = Set.copyOf(files);
        String skipped = all.stream()
                .filter(file -> !taken.contains(file))
                .map(UserFiles::name)
                .filter(name -> !name.startsWith("."))
                .collect(Collectors.joining(", "));
        List<String> notes = new ArrayList<>(loaded.notes);
        if (!skipped.isEmpty()) {
            notes.add(folder + ": left out " + NumberFormats.excerpt(skipped, 200)
                    + ", which do not look like versions.");
        }
        return new Loaded(loaded.name, loaded.versions, notes);
    }

    /** In the order given, oldest first. */
    public static Loaded files(List<Path> files, Progress progress) {
        VersionsSetup.requireCount(files.get(0).toString(), files.size());
        List<Version> versions = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Path file : files) {
            progress.report("Reading versions", (double) versions.size() / files.size());
            DocumentReader.Read read = DocumentReader.read(file);
            versions.add(new Version(read.source().name(), read.source().text(), true));
            notes.addAll(read.notes());
        }
        Path parent = files.get(0).toAbsolutePath().normalize().getParent();
        return new Loaded(parent == null ? "Versions" : UserFiles.name(parent), versions, notes);
    }

    /** Whether the names differ only in their numbers, so that the numbers give the order. */
    public static boolean areNumbered(List<Path> files) {
        return files.stream()
                        .map(file -> DIGITS.matcher(file.toString().toLowerCase(Locale.ROOT))
                                .replaceAll("0"))
                        .distinct()
                        .count()
                == 1;
    }
}
