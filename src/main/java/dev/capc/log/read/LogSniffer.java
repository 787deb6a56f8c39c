package dev.capc.log.read;

import dev.capc.log.file.LogSource;
import dev.capc.log.file.TableRecords;
import dev.capc.log.file.YamlRecords;
import dev.capc.log.format.LogFormats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells logs from other files by their beginnings. */
public final class LogSniffer {
    private static final int FILES_SNIFFED = 20;

    private LogSniffer() {}

    /** Whether a file or folder looks like a log, from a little of it. A lone request body is a prompt, not a log. */
    public static boolean recognises(Path path) {
        if (Files.isDirectory(path)) {
            try (Stream<Path> files = Files.walk(path, 6)) {
                // A folder of a thousand texts is not opened file by file, and they do not hide a log among them.
                return files
                        .limit(5000)
                        .filter(Files::isRegularFile)
                        .flatMap(file -> LogFiles.leniently(file).stream())
                        .filter(LogFiles::mayBeLog)
                        .collect(Collectors.groupingBy(source -> LogFiles.ending(source.name())))
                        .values()
                        .stream()
                        .anyMatch(alike -> alike.stream().limit(FILES_SNIFFED).anyMatch(LogSniffer::recognises));
            } catch (IOException | UncheckedIOException e) {
                return false;
            }
        }
        return LogFiles.leniently(path).stream().limit(FILES_SNIFFED).anyMatch(LogSniffer::recognises);
    }

    static boolean recognises(LogSource source) {
        String start = source.startText().stripLeading();
        String ending = LogFiles.ending(source.name());
        if (YamlRecords.begins(start) || TableRecords.begins(start, LogFormats.tables())) {
            return true;
        }
        boolean lines = ending.equals("jsonl") || ending.equals("ndjson") || start.contains("}\n{");
        if (ending.equals("capc") || !start.matches("(?s)(\\[\\s*|\\d{4}-\\S+Z )?\\{.*")) {
            return false;
        }
        if (!lines && (opensWith(start, "tools") || opensWith(start, "nodes") || opensWith(start, "jsonrpc"))) {
            return false;
        }
        boolean body = hasKey(start, "model")
                && Stream.of("messages", "input", "system", "instructions", "tools")
                        .anyMatch(key -> hasKey(start, key));
        return (lines && body)
                || LogFormats.create().stream()
                        .flatMap(format -> format.signs().stream())
                        .anyMatch(keys -> keys.stream().allMatch(key -> hasKey(start, key)));
    }

    private static boolean opensWith(String text, String key) {
        return text.substring(1).stripLeading().startsWith("\"" + key + "\"");
    }

    private static boolean hasKey(String text, String key) {
        return Pattern.compile("\"" + key + "\"\\s*:").matcher(text).find();
    }
}
