package dev.capc.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** Runs the Python that has the providers' own packages. */
public final class PythonScript {
    private PythonScript() {}

    /** Skips the calling test when there is none. */
    public static Path interpreter() {
        String python = System.getProperty("capc.python", "");
        Assumptions.assumeTrue(
                !python.isEmpty() && Files.isExecutable(Path.of(python)),
                "needs the Python named by -Dcapc.python, with the packages in .ci/python-requirements.txt");
        return Path.of(python).toAbsolutePath();
    }

    /** Returns what Python printed, and fails the test unless it succeeded. */
    public static String run(Path folder, String... arguments) {
        return run(folder, Map.of(), arguments);
    }

    public static String run(Path folder, Map<String, String> environment, String... arguments) {
        return Scripts.run(folder, interpreter().toString(), environment, arguments);
    }
}
