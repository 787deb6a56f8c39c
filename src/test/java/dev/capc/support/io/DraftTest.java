package dev.capc.support.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DraftTest {
    @TempDir
    Path folder;

    /** Begins a draft and waits to be stopped. */
    public static final class Writer {
        private Writer() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            try (Draft draft = Draft.in(Path.of(arguments[0]))) {
                Files.writeString(draft.path(), "half");
                Thread.sleep(Long.MAX_VALUE);
            }
        }
    }

    private Process writing() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Writer.class.getName(),
                        folder.toString())
                .start();
        while (process.isAlive() && folder.toFile().list().length == 0) {
            Thread.sleep(20);
        }
        assertThat(process.isAlive()).isTrue();
        return process;
    }

    @Test
    @Tag("slow")
    @DisabledOnOs(OS.WINDOWS)
    void aProgramThatIsStoppedLeavesNoDraft() throws Exception {
        Process process = writing();
        process.destroy();
        process.waitFor();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theDraftOfAKilledProgramGoesWithTheNextWriteAndALivingOnesStays() throws Exception {
        Process process = writing();
        try {
            UserFiles.write(folder.resolve("a.txt"), "whole");
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            process.destroyForcibly().waitFor();
        }
        UserFiles.write(folder.resolve("a.txt"), "whole");
        assertThat(folder.toFile().list()).containsExactly("a.txt");
    }
}
