package dev.capc.support.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.support.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptNumbersTest {
    private static final String TEXT = "A private sentence.";

    @TempDir
    Path root;

    private Path folder;
    private Path jar;

    @BeforeEach
    void install() throws IOException {
        folder = root.resolve("settings");
        jar = Files.writeString(root.resolve("capc.jar"), "first build");
    }

    /** One run of the program, in which the step would give this number. */
    private int run(String text, String step, int fresh) {
        return new KeptNumbers(folder, jar).get(text, step, () -> new int[] {fresh})[0];
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void anEntryHoldsOnlyForItsTextItsStepAndItsBuild() throws IOException {
        assertThat(run(TEXT, "order", 1)).isEqualTo(1);
        assertThat(run(TEXT, "order", 2)).isEqualTo(1);
        assertThat(run(TEXT.replace('.', '!'), "order", 3)).isEqualTo(3);
        assertThat(run(TEXT, "tokens", 4)).isEqualTo(4);
        Files.writeString(jar, "other build");
        assertThat(run(TEXT, "order", 5)).isEqualTo(5);
    }

    @Test
    void aDamagedEntryIsWorkedOutAgain() throws IOException {
        run(TEXT, "order", 1);
        Path entry = entries().get(0);
        byte[] bytes = Files.readAllBytes(entry);
        assertThat(bytes).as("a checksum and the number").hasSize(12);
        for (int at = 0; at < bytes.length; at++) {
            byte[] flipped = bytes.clone();
            flipped[at] ^= 1;
            Files.write(entry, flipped);
            assertThat(run(TEXT, "order", 7)).isEqualTo(7);
            Files.write(entry, Arrays.copyOf(bytes, at));
            assertThat(run(TEXT, "order", 8)).isEqualTo(8);
        }
    }

    @Test
    void theBuildsOwnEntriesAreFoundAndAFolderThatCannotBeWrittenIsHarmless() throws IOException {
        new KeptNumbers(root.resolve(KeptNumbers.FOLDER), jar).get(TEXT, "order", () -> new int[] {1});
        Files.writeString(folder, "a file in the way");
        assertThat(run(TEXT, "order", 2)).isEqualTo(1);
        assertThat(run(TEXT, "tokens", 3)).isEqualTo(3);
    }

    @Test
    void theFolderIsBoundedAndOtherFilesInItAreSpared() throws IOException {
        Path own = Files.writeString(Files.createDirectories(folder).resolve("notes.txt"), "mine");
        KeptNumbers kept = new KeptNumbers(folder, jar);
        IntStream.range(0, 170).forEach(i -> kept.get(TEXT + i, "order", () -> new int[1]));
        assertThat(entries()).hasSize(151).contains(own);
        IntStream.range(0, 4).forEach(i -> kept.get(TEXT + i, "large", () -> new int[3_000_000]));
        assertThat(entries().stream().mapToLong(file -> file.toFile().length()).sum())
                .isBetween(12_000_000L, 32 * Limits.MEGABYTE);
    }
}
