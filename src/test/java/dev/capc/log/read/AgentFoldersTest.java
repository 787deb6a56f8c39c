package dev.capc.log.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentFoldersTest {
    @TempDir
    Path home;

    @Test
    void onlyFoldersThatHoldALogAreFound() throws IOException {
        Path claude = home.resolve(".claude/projects");
        Path codex = home.resolve("elsewhere/sessions");
        Files.writeString(Files.createDirectories(claude.resolve("shop")).resolve("a.jsonl"), "");
        Files.writeString(Files.createDirectories(codex.resolve("2026")).resolve("b.jsonl"), "");
        Files.createDirectories(home.resolve(".gemini/tmp"));
        assertThat(AgentFolders.find(home, Map.of())).containsExactly(claude);
        assertThat(AgentFolders.find(
                        home, Map.of("CODEX_HOME", codex.getParent().toString())))
                .containsExactly(claude, codex);
    }
}
