package dev.capc.log.read;

import dev.capc.log.file.LogSource;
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
    private static final Set<String> SHARED_ENDINGS =
            Set.of("csv", "tsv", "xlsx", "yaml", "yml", "txt", "out", "gz", "zst");

    private static final Pattern PACKING =
            Pattern.compile("(?i)(?<=\\.[a-z]{3,6})([.-][\\d_-]+|\\.part\\d+|\\.[a-z]{2})?(\\.(gz|zst))?$");

    /** What may be a log, in a form that is not read. A zip archive is here only if it is damaged, or inside another. */
    private static final Pattern UNREAD =
            Pattern.compile("(?i).*\\.(bz2|xz|lz4|br|zip|7z|rar|tar|tgz|tar\\.\\w+|parquet|avro|xls|ods)");

    /** Bedrock keeps a large body in a file of its own, beside the record that counts its call. */
    private static final Pattern BEDROCK_BODY =
            Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}_(in|out)put\\.json(\\.gz)?");

    private LogFiles() {}

    /** In lower case, without what packing, splitting and rotation add: "jsonl" for calls.jsonl.2.gz. */
    static String ending(String name) {
        String plain = UserFiles.extension(name);
        return ENDINGS.contains(plain)
                ? plain
                : UserFiles.extension(PACKING.matcher(name).replaceFirst(""));
    }

    static boolean isUnread(LogSource source) {
        return UNREAD.matcher(source.name()).matches();
    }

    /** By its name alone. */
    static boolean mayBeLog(LogSource source) {
        String ending = ending(source.name());
        return !isUnread(source)
                && !BEDROCK_BODY.matcher(source.name()).matches()
                && (ENDINGS.contains(ending) || SHARED_ENDINGS.contains(ending));
    }

    private static boolean hasLogEnding(LogSource source) {
        return mayBeLog(source) && (ENDINGS.contains(ending(source.name())) || LogSniffer.recognises(source));
    }

    /** @param named whether the user chose this very file, as against a folder or an archive that holds it */
    public record Stamp(LogSource source, long size, long modified, boolean named) {}

    /** Each file once, however often it is named. Those that are {@link #isUnread} are among them, so that they can be named. */
    public static List<Stamp> of(List<Path> paths) {
        Map<LogSource, Stamp> found = new LinkedHashMap<>();
        for (Path path : paths) {
            try {
                boolean folder = Files.isDirectory(path);
                if (!folder && Files.exists(path) && !Files.isRegularFile(path)) {
                    throw new InputException(path.toString(), "is a pipe or a device; save the log to a file first");
                }
                for (Path file : folder ? inside(path) : List.of(path)) {
                    List<LogSource> sources = folder ? leniently(file) : LogSource.in(file);
                    for (LogSource source : sources) {
                        boolean named = !folder && source.entry().isEmpty();
                        if (named || isUnread(source) || hasLogEnding(source) || (!folder && sources.size() == 1)) {
                            found.putIfAbsent(
                                    new LogSource(file.toRealPath(), source.entry()),
                                    new Stamp(
                                            source,
                                            Files.size(file) / sources.size(),
                                            Files.getLastModifiedTime(file).toMillis(),
                                            named));
                        }
                    }
                }
            } catch (IOException e) {
                throw InputException.of(path, e);
            } catch (UncheckedIOException e) {
                throw InputException.of(path, Objects.requireNonNull(e.getCause()));
            }
        }
        return List.copyOf(found.values());
    }

    /** An archive that cannot be opened stands for itself, so that one bad file does not stop a folder from being read. */
    static List<LogSource> leniently(Path file) {
        try {
            return LogSource.in(file);
        } catch (IOException | InputException e) {
            return List.of(new LogSource(file, ""));
        }
    }

    private static List<Path> inside(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder.toRealPath())) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
