package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.testing.Run;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.api.Git;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundaryCommandTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aFolderIsReadInNaturalOrder() throws IOException {
        for (String name : List.of("v10.md", "V2.MD", "v1.md", "README.md", "dates.tsv")) {
            write(name, "Be kind. This is " + name);
        }
        Run run = Run.capc("boundary", folder, "--json");
        assertThat(run.json().path("versions")).map(JsonNode::asText).containsExactly("v1.md", "V2.MD", "v10.md");
        assertThat(run.json().path("segments").findValuesAsText("class")).containsExactly("STATIC", "DYNAMIC");
        assertThat(run.json().path("costs").fieldNames())
                .toIterable()
                .containsExactly("uncached", "cacheAll", "paperPrefix", "planned", "reordered");
        assertThat(run.json().path("costBasis").asText()).contains("repeat of the latest");
        assertThat(run.err()).contains("dates.tsv", "README.md");
    }

    @Test
    void tooFewOrTooManyVersionsAreRefused() throws IOException {
        Run.capc("boundary", write("a.md", "One."), write("b.md", "Two.")).assertRefused("at least 3");
        for (int i = 0; i < 999; i++) {
            write(i + ".md", "");
        }
        Run.capc("boundary", folder).assertRefused("1,000");
    }

    @Test
    void gitHistoryFollowsARename() throws Exception {
        String fixed = "Be kind to every customer.\nNever guess a date.\nAlways give the tracking number.\n";
        try (Git git = Git.init().setDirectory(folder.toFile()).call()) {
            for (int i = 1; i <= 5; i++) {
                Files.deleteIfExists(folder.resolve("old.md"));
                write(i <= 3 ? "old.md" : "new.md", fixed + "Build " + i + ".\n");
                git.add().addFilepattern(".").call();
                git.commit()
                        .setAll(true)
                        .setSign(false)
                        .setMessage("Edit")
                        .setAuthor("Test", "test@example.com")
                        .setCommitter("Test", "test@example.com")
                        .call();
            }
        }
        JsonNode json = Run.capc("boundary", "--git", folder.resolve("new.md"), "--json")
                .json();
        assertThat(json.path("versions")).hasSize(5);
        assertThat(json.at("/segments/3/text").asText()).isEqualTo("Build 5.\n");
        assertThat(Run.capc("boundary", "--git", folder.resolve("new.md"), "--latest", 3, "--json")
                        .json()
                        .path("versions"))
                .hasSize(3);
        Run.capc("boundary", "--git", write("loose.md", "Text.")).assertRefused("loose.md", "not been committed");
    }

    @Test
    void theReorderedRequestKeepsItsValuesAfterTheLastBreakpoint() {
        JsonNode system = Run.capc(
                        "boundary", AppFolders.sample("assistant-prompt"), "--emit", "anthropic", "--reorder")
                .json()
                .path("system");
        assertThat(system.findValues("cache_control")).hasSizeBetween(1, 4);
        assertThat(system.get(system.size() - 1).has("cache_control")).isFalse();
        assertThat(system.get(system.size() - 1).path("text").asText()).contains("[TIME] = 2026-");
    }
}
