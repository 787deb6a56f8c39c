package dev.capc.bench;

import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.kit.Kit;
import dev.capc.kit.KitFolder;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.testing.KitProgram;
import dev.capc.testing.QaSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whether the kit's programs agree with the workbench on every question, and how long they take for one. */
public final class KitBenchmark {
    private static final int REPEATS = 10;

    private KitBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("kit");
        speed(folder);
        System.out.println("\n| Set | Questions | Requests that differ: lookup | Query-aware |");
        QaSet.all()
                .forEach(set -> Timing.row(
                        "%s | %d | %d | %d",
                        set.name(),
                        set.documents().stream()
                                .mapToInt(document -> questions(document).size())
                                .sum(),
                        disagreements(set, Strategy.CAPC_LOOKUP, folder),
                        disagreements(set, Strategy.QUERY_AWARE, folder)));
    }

    private static void speed(Path folder) throws IOException {
        System.out.println("| On va | Start and load, ms | A question, with its JSON printed, ms |");
        PreparedDocument va = QaSet.helpCentre("va").documents().get(0);
        write(va, Strategy.CAPC_LOOKUP, folder);
        Path none = Files.createTempFile("none", ".txt");
        Path many = Files.writeString(
                Files.createTempFile("questions", ".txt"), (String.join("\n", questions(va)) + "\n").repeat(REPEATS));
        for (KitProgram program : KitProgram.values()) {
            double start = Timing.warm(3, () -> run(program.reading(folder, none)));
            double all = Timing.warm(1, () -> run(program.reading(folder, many)));
            Timing.row(
                    "%s | %.0f | %.2f",
                    program, start, (all - start) / REPEATS / questions(va).size());
        }
    }

    private static void run(ProcessBuilder program) {
        try {
            if (program.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw new IllegalStateException(program.command() + " failed");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Kit write(PreparedDocument document, Strategy strategy, Path folder) {
        Kit kit = new Kit(document, QaSet.SCENARIO, strategy, 3, RequestFormat.OPENAI);
        new KitFolder(folder, new OverwriteGuard()).write(kit);
        return kit;
    }

    private static int disagreements(QaSet set, Strategy strategy, Path folder) {
        int count = 0;
        for (PreparedDocument document : set.documents()) {
            Kit kit = write(document, strategy, folder);
            for (KitProgram program : KitProgram.values()) {
                count += program.disagreements(kit, folder, questions(document)).size();
            }
        }
        return count;
    }

    private static List<String> questions(PreparedDocument document) {
        return document.setup().questions().stream()
                .map(asked -> asked.question().replaceAll("\\R", " "))
                .toList();
    }
}
