package dev.capc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Catalogue;
import dev.capc.recorder.Recorder;
import dev.capc.recorder.RecorderSetup;
import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.recorder.watch.Watcher;
import dev.capc.support.io.Draft;
import dev.capc.support.io.Json;
import dev.capc.testing.BillingClaude;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.Scripts;
import dev.capc.workspace.PlanFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;

/** Writes sample-data/trial.jsonl: the sample bot's trial of its plan, billed by a provider on loopback. It needs python3. */
public final class SampleTrial {
    private SampleTrial() {}

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("trial");
        Path plan = folder.resolve("plan.capcplan");
        Path log = folder.resolve("trial.jsonl");
        Run.capc("analyze", Samples.HANDBOOK, "--save-plan", plan);
        TrialSetup trial = TrialSetup.of("plan", PlanFile.read(plan), Catalogue.builtIn(), 0.5);
        Watcher.Listener silent = new Watcher.Listener() {
            @Override
            public void call(WatchedCall call) {}

            @Override
            public void notice(String message) {}
        };
        try (LoopbackProvider provider = new LoopbackProvider(new BillingClaude());
                Recorder recorder = new Recorder(
                        new RecorderSetup(Target.of(provider.url()), 0, log, Kept.of(true, false), trial),
                        Map.of(),
                        Catalogue.builtIn(),
                        LocalDate.of(2026, 12, 1),
                        silent)) {
            Scripts.run(
                    folder,
                    "python3",
                    Map.of("ANTHROPIC_BASE_URL", recorder.address()),
                    Path.of("sample-data/support_bot.py").toAbsolutePath().toString());
        }
        StringBuilder lines = new StringBuilder();
        Instant time = Instant.parse("2026-12-01T09:00:00Z");
        for (JsonNode line : Json.records("log", Files.readString(log))) {
            time = time.plusSeconds(4);
            lines.append(((ObjectNode) line)
                            .put("timestamp", time.toString())
                            .put("synthetic", true)
                            .retain("timestamp", "synthetic", "provider", "response", "arm", "armUnit")
                            .toString())
                    .append('\n');
        }
        Files.writeString(Path.of("sample-data/trial.jsonl"), lines);
        Draft.delete(folder);
    }
}
