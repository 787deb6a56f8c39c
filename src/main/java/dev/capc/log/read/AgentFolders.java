package dev.capc.log.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where coding agents keep their transcripts on this computer. */
public final class AgentFolders {
    private AgentFolders() {}

    /** Those that exist and hold a log. Nothing is looked at until this is called. */
    public static List<Path> find(Path home, Map<String, String> environment) {
        Stream<Path> claude = homes(
                        environment, "CLAUDE_CONFIG_DIR", home.resolve(".claude"), home.resolve(".config/claude"))
                .map(folder -> folder.resolve("projects"));
        Stream<Path> codex = homes(environment, "CODEX_HOME", home.resolve(".codex"))
                .flatMap(folder -> Stream.of(folder.resolve("sessions"), folder.resolve("archived_sessions")));
        Stream<Path> gemini = homes(environment, "GEMINI_CLI_HOME", home).map(folder -> folder.resolve(".gemini/tmp"));
        return Stream.of(claude, codex, gemini)
                .flatMap(folders -> folders)
                .distinct()
                .filter(folder -> Files.isDirectory(folder)
                        && !LogFiles.of(List.of(folder)).isEmpty())
                .toList();
    }

    private static Stream<Path> homes(Map<String, String> environment, String variable, Path... usual) {
        String set = environment.getOrDefault(variable, "");
        return set.isBlank() ? Stream.of(usual) : Stream.of(set.split(",")).map(folder -> Path.of(folder.strip()));
    }
}
