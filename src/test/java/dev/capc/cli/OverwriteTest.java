package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.pricing.Catalogue;
import dev.capc.support.io.FileReference;
import dev.capc.testing.Run;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OverwriteTest {
    private static final String TEXT = "A refund takes five days.";
    private static final String QUESTIONS = "{\"question\":\"How long?\",\"answers\":[\"five days\"]}";

    @TempDir
    Path folder;

    @Test
    void aFileOfAnotherKindIsNeverReplaced() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.md"), "# Mine\n");
        Run.capc("report", "--tokens", 9000, "-o", notes).assertRefused("notes.md", "not an HTML page");
        Run.capc("report", "--tokens", 9000, "--text", "-o", notes).assertRefused("notes.md", "not a text report");
        Run.capc("report", "--tokens", 9000, "--save-workspace", notes).assertRefused("notes.md", "not a workspace");
        Run.capc("analyze", "--tokens", 9000, "--save-plan", notes).assertRefused("notes.md", "not a plan");
        assertThat(notes).hasContent("# Mine");
        for (int again = 0; again < 2; again++) {
            assertThat(Run.capc(
                                    "report",
                                    "--tokens",
                                    9000 + again,
                                    "-o",
                                    folder.resolve("r.html"),
                                    "--save-workspace",
                                    folder.resolve("w.capc"))
                            .exit())
                    .isZero();
            assertThat(Run.capc("report", "--tokens", 9000, "--text", "-o", folder.resolve("r.md"))
                            .exit())
                    .isZero();
        }
    }

    @Test
    void aFailedWriteToStdoutIsAnError() throws IOException {
        Writer full = Writer.nullWriter();
        full.close();
        StringWriter err = new StringWriter();
        assertThat(Cli.run(
                        new Terminal(
                                new BufferedReader(Reader.nullReader()),
                                new PrintWriter(full),
                                new PrintWriter(err),
                                Map.of()),
                        "models"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("stdout");
    }

    @Test
    void noSpellingOrLinkLetsAReportReplaceItsDocument() throws IOException {
        Path document = Files.writeString(folder.resolve("doc.md"), TEXT);
        for (Path target : List.of(
                document,
                folder.resolve("./doc.md"),
                Files.createSymbolicLink(folder.resolve("soft"), document),
                Files.createLink(folder.resolve("hard"), document))) {
            Run.capc("report", folder.resolve("././doc.md"), "-o", target)
                    .assertRefused(target.toString(), "overwritten");
            Run.capc("report", document, "--save-workspace", target, "-o", folder.resolve("report.html"))
                    .assertRefused("overwritten");
        }
        assertThat(document).hasContent(TEXT);
        assertThat(folder.resolve("report.html")).doesNotExist();
    }

    @Test
    void questionsVersionsAndHitModelsAreInputsToo() throws IOException {
        Path document = Files.writeString(folder.resolve("doc.md"), TEXT);
        Path questions = Files.writeString(folder.resolve("q.jsonl"), QUESTIONS);
        Path version = Files.writeString(
                Files.createDirectory(folder.resolve("versions")).resolve("v1.md"), TEXT);
        Run.capc("report", document, "--questions", questions, "-o", questions).assertRefused("q.jsonl", "overwritten");
        Run.capc("measure", document, "--questions", questions, "--log", questions)
                .assertRefused("q.jsonl", "overwritten");
        Run.capc("report", document, "--versions", version.getParent(), "-o", version)
                .assertRefused("v1.md", "overwritten");
        Run.capc("report", document, "--hit-model", questions, "-o", questions).assertRefused("overwritten");
        assertThat(questions).hasContent(QUESTIONS);
    }

    @Test
    void aWorkspaceMayBeSavedOverItselfButNotReportedOverNorItsLogs() throws IOException {
        Path log = Files.copy(AppFolders.sample("agent-traffic.jsonl"), folder.resolve("calls.jsonl"));
        Path saved = folder.resolve("work.capc");
        WorkspaceFile.write(
                saved,
                Workspace.empty(Catalogue.builtIn(), UserPrices.date())
                        .editTraffic(traffic -> traffic.withLogs(List.of(FileReference.to(log)))));
        Run.capc("report", saved, "-o", saved).assertRefused("overwritten");
        Run.capc("report", saved, "-o", log).assertRefused("calls.jsonl", "overwritten");
        assertThat(Run.capc("report", saved, "--tokens", 9000, "--save-workspace", saved)
                        .exit())
                .isZero();
        assertThat(WorkspaceFile.read(saved).documents().open()).hasSize(1);
    }

    @Test
    void twoOutputsMayNotShareAFile() {
        Run.capc("report", "--tokens", 9000, "-o", folder.resolve("x"), "--save-workspace", folder.resolve("./x"))
                .assertRefused("both");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theInstalledCommandStartsWithAnEmptyPath() throws IOException, InterruptedException {
        Path script = Files.copy(
                Path.of("packaging/linux/capc"),
                Files.createDirectories(folder.resolve("bin")).resolve("capc"));
        Path program = Files.writeString(
                Files.createDirectories(folder.resolve("lib/runtime/bin")).resolve("java"),
                "#!/bin/sh\necho started \"$@\"\n");
        program.toFile().setExecutable(true);
        ProcessBuilder command = new ProcessBuilder(
                "/bin/sh",
                Files.createSymbolicLink(folder.resolve("link"), script).toString(),
                "--version");
        command.environment().put("PATH", "");
        Process running = command.start();
        boolean ended = running.waitFor(20, TimeUnit.SECONDS);
        if (!ended) {
            running.destroyForcibly();
        }
        assertThat(ended).isTrue();
        assertThat(running.inputReader().lines())
                .singleElement()
                .asString()
                .startsWith("started ")
                .endsWith("/lib/app/capc.jar --version");
    }
}
