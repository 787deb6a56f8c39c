package dev.capc.bench;

import dev.capc.cost.Scenario;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.versions.Stability;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.load.VersionFiles;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.VersionsAnalysis;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What each layout costs on the real histories, as a share of sending them uncached. */
public final class LayoutBenchmark {
    private LayoutBenchmark() {}

    public static void main(String[] args) {
        System.out.println(
                "| History | DYNAMIC | Calls a version | Cache all | Paper's prefix | Planned | Reordered |");
        for (Path folder : SharedData.files("histories", "")) {
            if (Files.isDirectory(folder)) {
                List.of(1, 10).forEach(calls -> row(folder, calls));
            }
        }
    }

    private static void row(Path folder, int calls) {
        String name = folder.getFileName().toString();
        VersionsSetup setup = VersionsSetup.NONE.opening(
                name, VersionFiles.folder(folder, Progress.NONE).versions());
        VersionsAnalysis analysis =
                VersionsAnalysis.of(setup.withCallsPerVersion(calls), Scenario.of(Samples.SONNET), Progress.NONE);
        long dynamic = analysis.segments().stream()
                .filter(segment -> segment.stability() == Stability.DYNAMIC)
                .count();
        Timing.row(
                "%s | %.1f%% | %d | %.3f | %.3f | %.3f | %.3f",
                name,
                100.0 * dynamic / analysis.segments().size(),
                calls,
                analysis.share(Layout.CACHE_ALL, Layout.UNCACHED),
                analysis.share(Layout.PAPER_PREFIX, Layout.UNCACHED),
                analysis.share(Layout.PLANNED, Layout.UNCACHED),
                analysis.share(Layout.REORDERED, Layout.UNCACHED));
    }
}
