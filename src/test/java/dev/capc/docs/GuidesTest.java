package dev.capc.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.support.io.UserFiles;
import dev.capc.testing.BillingClaude;
import dev.capc.testing.LoopbackProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each guide in an empty folder. Its {@code sh} blocks are run by a shell, and its {@code text} blocks must be in what
 * the latest commands printed. With no display, a command that opens the window prints what the window would show.
 * {@code -Dcapc.installed} names an installed {@code capc} to use in place of this build.
 */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class GuidesTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|text)\n(.*?)^```");
    private static final Pattern RECORDING = Pattern.compile("recording on (http://127\\.0\\.0\\.1:\\d+)");

    @TempDir
    Path folder;

    @TempDir
    Path outside;

    private Process recorder;
    private String recorderAddress = "";

    static List<Path> guides() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs/guides"))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    @BeforeEach
    void putCapcOnThePath() throws IOException {
        String installed = System.getProperty("capc.installed", "");
        String start = installed.isEmpty()
                ? "'%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' dev.capc.Main"
                        .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"))
                : "'" + installed + "'";
        Path capc = Files.writeString(outside.resolve("capc"), "#!/bin/sh\nexec " + start + " \"$@\"\n");
        assertThat(capc.toFile().setExecutable(true)).isTrue();
    }

    @AfterEach
    void stopRecorder() throws InterruptedException {
        if (recorder != null) {
            recorder.destroy();
            assertThat(recorder.waitFor(2, TimeUnit.MINUTES)).isTrue();
            recorder = null;
        }
    }

    @ParameterizedTest
    @MethodSource("guides")
    void worksInAnEmptyFolder(Path guide) throws IOException, InterruptedException {
        String page = UserFiles.text(guide);
        assertThat(page).contains("```sh", "```text", ".png)");
        if (page.contains("python3 ")) {
            Assumptions.assumeTrue(
                    start("command -v python3", outside.resolve("out")).waitFor() == 0, "needs python3");
        }
        StringBuilder printed = new StringBuilder();
        try (LoopbackProvider provider = new LoopbackProvider(new BillingClaude())) {
            for (MatchResult block : BLOCK.matcher(page).results().toList()) {
                if (block.group(1).equals("text")) {
                    assertThat(folded(printed.toString())).contains(folded(block.group(2)));
                    continue;
                }
                printed.setLength(0);
                for (String command : block.group(2).replace("\\\n", "").lines().toList()) {
                    printed.append(follow(command, provider));
                }
            }
        }
    }

    /** Only the addresses differ from the page's: the provider is this test's, and the port is any that is free. */
    private String follow(String written, LoopbackProvider provider) throws IOException, InterruptedException {
        String command = written.replace("https://api.anthropic.com", provider.url())
                .replace("--port 8787", "--port 0")
                .replace("http://127.0.0.1:8787", recorderAddress);
        assertThat(command).doesNotContain("https://", "~/");
        Path output = Files.createTempFile(outside, "command", ".out");
        if (command.startsWith("capc record ")) {
            recorder = start("exec " + command, output);
            recorderAddress = awaitAddress(output);
            return "";
        }
        if (command.startsWith("capc ")) {
            stopRecorder();
        }
        Process process = start(command, output);
        boolean ended = process.waitFor(5, TimeUnit.MINUTES);
        process.destroyForcibly();
        String printed = Files.readString(output);
        assertThat(ended ? process.exitValue() : -1)
                .as("%s%n%s", written, printed)
                .isEqualTo(command.endsWith("# exits with 1") ? 1 : 0);
        return printed;
    }

    private String awaitAddress(Path output) throws IOException, InterruptedException {
        for (int tries = 0; tries < 1200 && !recorder.waitFor(100, TimeUnit.MILLISECONDS); tries++) {
            Matcher address = RECORDING.matcher(Files.readString(output));
            if (address.find()) {
                return address.group(1);
            }
        }
        throw new AssertionError("The recorder did not start: " + Files.readString(output));
    }

    /** With no display, key, proxy or settings of the user's. */
    private Process start(String command, Path output) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        outside + ":" + System.getenv("PATH"),
                        "CAPC_CONFIG",
                        outside.resolve("config").toString(),
                        "LC_ALL",
                        "C.UTF-8"));
        return builder.start();
    }

    private static String folded(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
