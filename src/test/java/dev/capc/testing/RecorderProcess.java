package dev.capc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code capc record} in a process of its own, on a free port. Closing it is a kill. */
public final class RecorderProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("recording on http://127\\.0\\.0\\.1:(\\d+),");

    private final Process process;
    private final Path out;
    private final Path err;
    private final int port;

    public RecorderProcess(String to, Path log, String... javaOptions) throws IOException, InterruptedException {
        this(to, log, List.of(), javaOptions);
    }

    public RecorderProcess(String to, Path log, List<String> options, String... javaOptions)
            throws IOException, InterruptedException {
        out = log.resolveSibling("record.out");
        err = log.resolveSibling("record.err");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dcapc.config=" + log.resolveSibling("config"),
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of(Main.class.getName(), "record", "--to", to, "--port", "0", "--log", log.toString()));
        command.addAll(options);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        process = builder.start();
        port = awaitPort();
    }

    private int awaitPort() throws IOException, InterruptedException {
        for (int tries = 0; tries < 2400 && !process.waitFor(50, TimeUnit.MILLISECONDS); tries++) {
            Matcher ready = READY.matcher(Files.readString(err));
            if (ready.find()) {
                return Integer.parseInt(ready.group(1));
            }
        }
        process.destroyForcibly();
        throw new AssertionError("The recorder did not start: " + Files.readString(err));
    }

    public int port() {
        return port;
    }

    /** Asks it to end, which Java takes as it takes Ctrl+C. */
    public Run stop() throws IOException, InterruptedException {
        process.destroy();
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
