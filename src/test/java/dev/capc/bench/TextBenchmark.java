package dev.capc.bench;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.EncodingType;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.RankedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.plan.VersionsAnalysis;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Ranking, the compress command, planning, and how documents and versions scale. */
public final class TextBenchmark {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);

    private TextBenchmark() {}

    public static void main(String[] args) throws IOException {
        String squad = Timing.joined("squad");
        com.knuddels.jtokkit.api.Encoding library =
                Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.O200K_BASE);
        double pass = Timing.warm(15, () -> library.countTokensOrdinary(squad));
        double rank = Timing.warm(15, () -> RankedPrompt.of(setup(squad), Samples.SONNET, Progress.NONE));
        Timing.row("Segment, count and rank | %.0f ms | one JTokkit pass, %.0f ms | %.1f×", rank, pass, rank / pass);

        String command = Timing.installed("bin/capc");
        String sample = AppFolders.sample(AppFolders.SAMPLE_DOCUMENT).toString();
        String questions = AppFolders.sample(AppFolders.SAMPLE_QUESTIONS).toString();
        double version = Timing.warm(7, () -> Timing.process(command, "--version"));
        double analyze = Timing.warm(7, () -> Timing.process(command, "analyze", sample, "--questions", questions));
        Timing.row(
                "capc analyze | %.2f s | capc --version, %.2f s | %.1f×",
                analyze / 1000, version / 1000, analyze / version);

        Path file = Files.writeString(Files.createTempFile("squad", ".txt"), squad);
        double ots = Timing.warm(2, () -> Timing.process("ots", "-r", "33", file.toString()));
        double capc = Timing.warm(3, () -> Timing.process(command, "compress", file.toString(), "--ratio", "3"));
        Files.delete(file);
        Timing.row("capc compress | %.2f s | ots, %.2f s | %.1f× faster", capc / 1000, ots / 1000, ots / capc);

        scaling(
                "Document, 25,000 to 250,000 tokens",
                Timing.prose(25_000),
                Timing.prose(250_000),
                text -> Analysis.of(PreparedPrompt.of(setup(text), Samples.SONNET), SCENARIO));
        VersionsSetup usual = Timing.versions(25, 25_000);
        Function<VersionsSetup, Object> plan = versions -> VersionsAnalysis.of(versions, SCENARIO, Progress.NONE);
        scaling("Versions of 25,000 tokens, 25 to 250", usual, Timing.versions(250, 25_000), plan);
        scaling("25 versions, 25,000 to 250,000 tokens", usual, Timing.versions(25, 250_000), plan);
    }

    private static DocumentSetup setup(String text) {
        return DocumentSetup.of(new SourceText("benchmark", text, Syntax.PROSE));
    }

    private static <T> void scaling(String name, T small, T large, Function<T, Object> work) {
        double largeTime = Timing.warm(3, () -> work.apply(large));
        double smallTime = Timing.warm(5, () -> work.apply(small));
        Timing.row(
                "%s | %.0f to %.0f ms | %.1f× the time | %.1f× the memory",
                name,
                smallTime,
                largeTime,
                largeTime / smallTime,
                Timing.retainedMegabytes(() -> work.apply(large)) / Timing.retainedMegabytes(() -> work.apply(small)));
    }
}
