package dev.capc.support.io;

import dev.capc.support.Hashes;
import dev.capc.support.Limits;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the results of slow steps between runs. They are numbers alone, never text. An entry holds only for the same
 * input, the same build of the program and the same Java, and whatever goes wrong with it, the step is done again.
 */
public final class KeptNumbers {
    /** The name of the folder, in the settings and beside the program. */
    public static final String FOLDER = "rankings";

    /** A shorter text, in characters, is ranked about as quickly as it is looked up. */
    private static final int SHORTEST_TEXT = 50_000;

    private static final long MOST_BYTES = 32 * Limits.MEGABYTE;
    private static final int MOST_FILES = 150;
    private static final String ENDING = ".kept";

    private static volatile @Nullable KeptNumbers inUse;

    private final Path folder;
    private final Path jar;
    private @Nullable String build;

    KeptNumbers(Path folder, Path jar) {
        this.folder = folder;
        this.jar = jar;
    }

    /** Until this is called, nothing is kept. Nor is it when the program runs from loose classes, which have no version. */
    public static void keepIn(Path folder) {
        Path program = CheckedFile.program();
        inUse = Files.isRegularFile(program) ? new KeptNumbers(folder, program) : null;
    }

    /** @param step names the work, and all that it depends on beside the text */
    public static int[] of(String text, Supplier<String> step, Supplier<int[]> work) {
        KeptNumbers kept = inUse;
        return kept == null || text.length() < SHORTEST_TEXT ? work.get() : kept.get(text, step.get(), work);
    }

    int[] get(String text, String step, Supplier<int[]> work) {
        String name = Long.toHexString(Hashes.chain(Hashes.of(text), Hashes.of(step))) + ENDING;
        String key;
        try {
            key = build() + " " + name + " " + text.length() + " " + text.hashCode() + " " + step;
        } catch (IOException unreadable) {
            return work.get();
        }
        for (Path place : List.of(jar.resolveSibling(FOLDER), folder)) {
            Optional<ByteBuffer> found = CheckedFile.read(place.resolve(name), key);
            if (found.isPresent()) {
                int[] numbers = new int[found.get().remaining() / Integer.BYTES];
                found.get().asIntBuffer().get(numbers);
                return numbers;
            }
        }
        int[] numbers = work.get();
        if (numbers.length < MOST_BYTES / 2 / Integer.BYTES) {
            write(folder.resolve(name), key, numbers);
        }
        return numbers;
    }

    private synchronized String build() throws IOException {
        if (build == null) {
            CRC32 sum = new CRC32();
            try (InputStream in = new CheckedInputStream(new FileInputStream(jar.toFile()), sum)) {
                build = in.transferTo(OutputStream.nullOutputStream()) + " " + sum.getValue() + " "
                        + System.getProperty("java.version");
            }
        }
        return build;
    }

    private synchronized void write(Path file, String key, int[] numbers) {
        ByteBuffer content = ByteBuffer.allocate(numbers.length * Integer.BYTES);
        content.asIntBuffer().put(numbers);
        try {
            Files.createDirectories(folder);
            makeRoom(content.capacity());
            Files.deleteIfExists(file);
            Files.write(file, CheckedFile.bytes(key, content), StandardOpenOption.CREATE_NEW);
        } catch (IOException unwritable) {
            // The next run does the work again.
        }
    }

    /** The oldest go first. */
    private void makeRoom(long wanted) throws IOException {
        File[] entries =
                Objects.requireNonNullElse(folder.toFile().listFiles((in, name) -> name.endsWith(ENDING)), new File[0]);
        List<Map.Entry<File, Long>> newestFirst = new ArrayList<>();
        for (File entry : entries) {
            newestFirst.add(Map.entry(entry, -entry.lastModified()));
        }
        newestFirst.sort(Map.Entry.comparingByValue());
        long bytes = wanted;
        for (int i = 0; i < newestFirst.size(); i++) {
            File entry = newestFirst.get(i).getKey();
            bytes += entry.length();
            if (bytes > MOST_BYTES || i + 1 >= MOST_FILES) {
                Files.deleteIfExists(entry.toPath());
            }
        }
    }
}
