package dev.capc.bench;

import dev.capc.support.io.UserFiles;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Awkward inputs, by the CPU time of a whole command. Each stands beside a tenth of itself, and beside the launcher
 * that {@code CAPC_BEFORE} names, if any. Run it from the project's root.
 */
public final class CornersBenchmark {
    private static final Path WORK = Path.of("target/corners-benchmark");
    private static final String BEFORE = System.getenv("CAPC_BEFORE");

    private final Random random = new Random(1);
    private final List<String> words = List.of(
            UserFiles.text(AppFolders.sample(AppFolders.SAMPLE_DOCUMENT)).split("[^\\p{L}\\d]+"));

    private interface Input {
        Path write(int size) throws IOException;
    }

    private CornersBenchmark() {}

    public static void main(String[] args) throws IOException {
        Files.createDirectories(WORK);
        // So that no row pays for a build.
        Timing.process("./capc", "--version");
        CornersBenchmark inputs = new CornersBenchmark();
        row("300 versions of 40 KB, each with 100 new passages", "boundary", inputs::retrieved, 300);
        row("25 versions of 400 KB, their paragraphs shuffled", "boundary", inputs::shuffled, 1000);
        row("1.2 MB without a space", "analyze", inputs::oneWord, 1_200_000);
        row("A CSV of 64,000 columns", "analyze", inputs::wideTable, 64_000);

        String document = Files.writeString(
                        WORK.resolve("prose.txt"), Timing.joined("squad").substring(0, 100_000))
                .toString();
        for (String launcher : BEFORE == null ? List.of("./capc") : List.of("./capc", BEFORE)) {
            double analyze = Timing.median(DoubleStream.generate(() -> Timing.cpuSeconds(launcher, "analyze", document))
                    .limit(3));
            double report = Timing.median(DoubleStream.generate(() -> Timing.cpuSeconds(launcher, "report", document))
                    .limit(3));
            Timing.row(
                    "`%s report` of 100 KB | %.1f s | `analyze`, %.1f s | %.1f×",
                    launcher, report, analyze, report / analyze);
        }
    }

    private static void row(String name, String command, Input input, int size) throws IOException {
        double tenth =
                Timing.cpuSeconds("./capc", command, input.write(size / 10).toString());
        String whole = input.write(size).toString();
        double now = Timing.cpuSeconds("./capc", command, whole);
        String before = BEFORE == null
                ? ""
                : String.format(Locale.US, " | before, %.1f s", Timing.cpuSeconds(BEFORE, command, whole));
        Timing.row(
                "`%s`: %s | %.1f s | a tenth of it, %.1f s | %.1f×%s", command, name, now, tenth, now / tenth, before);
    }

    private Path retrieved(int versions) throws IOException {
        return versions(
                "retrieved-" + versions,
                versions,
                () -> "Answer from the passages below.\n\n" + String.join("", paragraphs(100))
                        + "Cite your sources.\n");
    }

    private Path shuffled(int size) throws IOException {
        List<String> paragraphs = paragraphs(size);
        return versions("shuffled-" + size, 25, () -> {
            Collections.shuffle(paragraphs, random);
            return String.join("", paragraphs);
        });
    }

    private Path oneWord(int letters) throws IOException {
        StringBuilder word = new StringBuilder();
        random.ints(letters, 'a', 'z' + 1).forEach(word::appendCodePoint);
        return Files.writeString(WORK.resolve("word-" + letters + ".txt"), word);
    }

    private Path wideTable(int columns) throws IOException {
        StringBuilder table = new StringBuilder(IntStream.range(0, columns)
                .mapToObj(column -> "col" + column)
                .collect(Collectors.joining(",", "", "\n")));
        for (int row = 0; row < 3; row++) {
            table.append(random.ints(columns, 0, 1000)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return Files.writeString(WORK.resolve("table-" + columns + ".csv"), table);
    }

    private static Path versions(String name, int count, Supplier<String> version) throws IOException {
        Path folder = Files.createDirectories(WORK.resolve(name));
        for (int i = 0; i < count; i++) {
            Files.writeString(folder.resolve("v" + i + ".txt"), version.get());
        }
        return folder;
    }

    /** Each is about 400 characters of the sample's words, in four sentences. */
    private List<String> paragraphs(int count) {
        return Stream.generate(
                        () -> Stream.generate(this::sentence).limit(4).collect(Collectors.joining(" ", "", "\n\n")))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private String sentence() {
        String sentence = random.ints(12 + random.nextInt(14), 0, words.size())
                .mapToObj(words::get)
                .collect(Collectors.joining(" "))
                .strip();
        return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1) + ".";
    }
}
