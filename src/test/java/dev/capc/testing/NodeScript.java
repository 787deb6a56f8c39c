package dev.capc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Scripts.run(folder, "node", Map.of(), arguments);
    }
}
