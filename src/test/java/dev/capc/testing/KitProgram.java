package dev.capc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.kit.Kit;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** One of the kit's two programs. */
public enum KitProgram {
    PYTHON("python3", "capc_lookup.py"),
    JAVASCRIPT("node", "capc-lookup.mjs");

    private final String interpreter;
    private final String file;

    KitProgram(String interpreter, String file) {
        this.interpreter = interpreter;
        this.file = file;
    }

    /** It starts in another folder than the kit's, and in the C locale. */
    public ProcessBuilder reading(Path kit, Path input, String... options) {
        ProcessBuilder builder = new ProcessBuilder(
                        interpreter, kit.resolve(file).toString())
                .redirectInput(input.toFile())
                .redirectErrorStream(true);
        builder.command().addAll(List.of(options));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    /** The lines that it prints. Skips the test unless -Dcapc.node is set. */
    public List<String> run(Path kit, String input, String... options) {
        NodeScript.modules();
        try {
            Path in = Files.writeString(Files.createTempFile("questions", ".txt"), input);
            Process process = reading(kit, in, options).start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
            Files.delete(in);
            assertThat(process.onExit().join().exitValue()).as(printed).isZero();
            return printed.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The questions, by their places, for which this program's request is not the workbench's. */
    public List<String> disagreements(Kit kit, Path folder, List<String> questions) {
        List<String> lines = run(folder, String.join("\n", questions));
        assertThat(lines).hasSameSizeAs(questions);
        return IntStream.range(0, lines.size())
                .filter(i -> !Json.parse(file, lines.get(i))
                        .toString()
                        .equals(kit.request(questions.get(i)).toString()))
                .mapToObj(questions::get)
                .toList();
    }
}
