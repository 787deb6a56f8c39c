package dev.capc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs Node in a folder from which the providers' own SDKs can be imported. */
public final class NodeScript {
    private NodeScript() {}

    /** The installed packages. Skips the calling test when there are none. */
    public static Path modules() {
        String folder = System.getProperty("capc.node", "");
        Path modules = Path.of(folder, "node_modules").toAbsolutePath();
        Assumptions.assumeTrue(
                !folder.isEmpty() && Files.isDirectory(modules),
                "needs the Node SDKs in the folder named by -Dcapc.node");
        return modules;
    }

    /** Returns what Node printed, and fails the test unless it succeeded. */
    public static String run(Path folder, String... arguments) {
        try {
            Path link = folder.resolve("node_modules");
            if (!Files.exists(link)) {
                Files.createSymbolicLink(link, modules());
            }
            Path output = Files.createTempFile(folder, "node", ".out");
            List<String> command =
                    Stream.concat(Stream.of("node"), Stream.of(arguments)).toList();
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            // Only the loopback servers of the test may be reached, and never with a real key.
            builder.environment().keySet().retainAll(List.of("PATH", "SystemRoot"));
            Process node = builder.start();
            boolean ended = node.waitFor(5, TimeUnit.MINUTES);
            node.destroyForcibly();
            String printed = Files.readString(output);
            assertThat(ended && node.exitValue() == 0).as(printed).isTrue();
            return printed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
