package dev.capc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Real documents and recordings that are kept outside the project. */
public final class SharedData {
    private SharedData() {}

    /** Skips the calling test when the data is absent. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("capc.data", "../shared/data")).resolve(relative);
        Assumptions.assumeTrue(Files.exists(path), "needs " + relative + " in the folder named by -Dcapc.data");
        return path;
    }

    public static List<Path> files(String folder, String ending) {
        try (Stream<Path> files = Files.list(path(folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
