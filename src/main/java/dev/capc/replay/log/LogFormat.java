package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.prompt.RequestParser;
import dev.capc.text.io.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of log, each known by the content of a record. */
public enum LogFormat {
    NATIVE("native log"),
    HAR("HAR"),
    LITELLM("LiteLLM"),
    CLAUDE_CODE("Claude Code"),
    CODEX("Codex"),
    BATCH("batch results");

    private static final Set<String> ENDINGS = Set.of("jsonl", "ndjson", "json", "har", "log");
    private static final int FILES_SNIFFED = 20;
    /** Pairs of keys that the beginning of a log holds, and that of a document, catalogue or graph does not. */
    private static final List<List<String>> SIGNS = List.of(
            List.of("log", "entries"),
            List.of("log", "creator"),
            List.of("request", "model"),
            List.of("request", "messages"),
            List.of("request", "provider"),
            List.of("request", "timestamp"),
            List.of("usage", "model"),
            List.of("startTime", "model"),
            List.of("sessionId", "type"),
            List.of("leafUuid", "type"),
            List.of("payload", "timestamp"));

    private final String label;

    LogFormat(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    static Optional<LogFormat> of(JsonNode record) {
        if (record.has("startedDateTime")) {
            return Optional.of(HAR);
        } else if (record.has("startTime") && record.has("model")) {
            return Optional.of(LITELLM);
        } else if (record.has("custom_id") && (record.has("result") || record.has("response"))) {
            return Optional.of(BATCH);
        } else if (record.has("request")
                || record.has("response")
                || RequestParser.isRequest(record)
                || (record.has("usage") && record.has("model"))) {
            return Optional.of(NATIVE);
        } else if (record.has("payload") && record.has("type")) {
            return Optional.of(CODEX);
        } else if (record.has("sessionId") || record.path("message").isObject() || record.has("type")) {
            return Optional.of(CLAUDE_CODE);
        }
        return Optional.empty();
    }

    static boolean hasLogEnding(Path file) {
        return ENDINGS.contains(UserFiles.extension(UserFiles.name(file)));
    }

    /** Whether a file or folder looks like a log, from a little of it. A lone request body is a prompt, not a log. */
    public static boolean recognises(Path path) {
        if (Files.isDirectory(path)) {
            try (Stream<Path> files = Files.walk(path, 6)) {
                return files.limit(5000)
                        .filter(file -> Files.isRegularFile(file) && hasLogEnding(file))
                        .limit(FILES_SNIFFED)
                        .anyMatch(LogFormat::recognises);
            } catch (IOException | UncheckedIOException e) {
                return false;
            }
        }
        String start = UserFiles.start(path).stripLeading();
        String ending = UserFiles.extension(UserFiles.name(path));
        boolean lines = ending.equals("jsonl") || ending.equals("ndjson") || start.contains("}\n{");
        if (ending.equals("capc") || !start.matches("(?s)(\\[\\s*)?\\{.*")) {
            return false;
        }
        if (!lines && (opensWith(start, "tools") || opensWith(start, "nodes") || opensWith(start, "jsonrpc"))) {
            return false;
        }
        boolean body = hasKey(start, "model") && (hasKey(start, "messages") || hasKey(start, "input"));
        return (lines && body) || SIGNS.stream().anyMatch(keys -> keys.stream().allMatch(key -> hasKey(start, key)));
    }

    private static boolean opensWith(String text, String key) {
        return text.substring(1).stripLeading().startsWith("\"" + key + "\"");
    }

    private static boolean hasKey(String text, String key) {
        return Pattern.compile("\"" + key + "\"\\s*:").matcher(text).find();
    }
}
