package dev.capc.log.read;

import dev.capc.support.InputException;
import dev.capc.support.io.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files of a log, and tells whether they have changed. */
public final class LogFiles {
    private static final Set<String> ENDINGS = Set.of("jsonl", "ndjson", "json", "har", "log");
    /** These are usually something else, so a folder's are taken only when they begin like a log. */
    private static final Set<String> SHARED_ENDINGS = Set.of("csv", "tsv", "yaml", "yml", "gz");

    private static final Pattern PACKING = Pattern.compile("(?i)(?<=\\.[a-z]{3,6})(\\.\\d+)?(\\.gz)?$");

    private LogFiles() {}

    /** In lower case, without what packing and rotation add: "jsonl" for calls.jsonl.2.gz. */
    static String ending(Path file) {
        String plain = UserFiles.extension(UserFiles.name(file));
        return ENDINGS.contains(plain)
                ? plain
                : UserFiles.extension(PACKING.matcher(UserFiles.name(file)).replaceFirst(""));
    }

    static boolean hasLogEnding(Path file) {
        return ENDINGS.contains(ending(file))
                || (SHARED_ENDINGS.contains(ending(file)) && Files.isRegularFile(file) && LogSniffer.recognises(file));
    }

    /** @param named whether the user chose this very file, as against a folder that holds it */
    public record Stamp(Path file, long size, long modified, boolean named) {}

    /** Each file once, however often it is named. */
    public static List<Stamp> of(List<Path> paths) {
        Map<Path, Stamp> found = new LinkedHashMap<>();
        for (Path path : paths) {
            try {
                boolean folder = Files.isDirectory(path);
                if (!folder && Files.exists(path) && !Files.isRegularFile(path)) {
                    throw new InputException(path.toString(), "is a pipe or a device; save the log to a file first");
                }
                for (Path file : folder ? inside(path) : List.of(path)) {
                    found.putIfAbsent(
                            file.toRealPath(),
                            new Stamp(
                                    file,
                                    Files.size(file),
                                    Files.getLastModifiedTime(file).toMillis(),
                                    !folder));
                }
            } catch (IOException e) {
                throw InputException.of(path, e);
            } catch (UncheckedIOException e) {
                throw InputException.of(path, Objects.requireNonNull(e.getCause()));
            }
        }
        return List.copyOf(found.values());
    }

    private static List<Path> inside(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder.toRealPath())) {
            return files.filter(file -> hasLogEnding(file) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        }
    }
}
