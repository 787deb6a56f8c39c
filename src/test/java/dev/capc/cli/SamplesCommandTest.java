package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesCommandTest {
    @TempDir
    Path folder;

    @Test
    void copiesNestedFilesByteForByte() {
        Path copy = folder.resolve("new/samples");
        assertThat(Run.capc("samples", copy).exit()).isZero();
        for (String name : List.of("help-centre.md", "coding-agent.jsonl.gz", "assistant-prompt/v25.md")) {
            assertThat(copy.resolve(name)).hasSameBinaryContentAs(Path.of("sample-data", name));
        }
    }

    @Test
    void leavesTheUsersOwnFilesAlone() throws IOException {
        Path own = Files.writeString(folder.resolve("README.md"), "mine");
        assertThat(Run.capc("samples", folder).out()).contains("Copied");
        assertThat(Run.capc("samples", folder).out()).contains("already");
        assertThat(own).hasContent("mine");
    }

    @Test
    void refusesAFileForAFolder() throws IOException {
        Run.capc("samples", Files.writeString(folder.resolve("notes"), "mine")).assertRefused("notes", "not a folder");
    }
}
