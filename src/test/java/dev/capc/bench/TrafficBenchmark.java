package dev.capc.bench;

import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.replay.Bodies;
import dev.capc.replay.Recordings;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.testing.Run;
import dev.capc.testing.SharedData;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Predictions against recorded bills, the τ-bench replay, and how far tool catalogues shrink. */
public final class TrafficBenchmark {
    private TrafficBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path scratch = Files.createDirectories(Path.of("target", "traffic-figures"));
        System.out.println(
                "| Provider | Files | Calls | Read or no read right | Median error of the tokens read |\n|---|---|---|---|---|");
        List<Recordings.Prediction> all = Recordings.predictions(scratch);
        for (String provider : List.of("anthropic", "openai")) {
            for (boolean coldOnly : List.of(true, false)) {
                List<Recordings.Prediction> calls = all.stream()
                        .filter(call -> call.provider().equals(provider) && (call.coldFile() || !coldOnly))
                        .toList();
                long right =
                        calls.stream().filter(Recordings.Prediction::isRight).count();
                DescriptiveStatistics errors = new DescriptiveStatistics(calls.stream()
                        .filter(call -> call.isRight() && call.billedRead() > 0)
                        .mapToDouble(call -> Math.abs(call.predictedRead() / call.billedRead() - 1))
                        .toArray());
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %d | %d (%.1f%%) | %.1f%% |%n",
                        provider,
                        coldOnly ? "start cold" : "all",
                        calls.size(),
                        right,
                        100.0 * right / calls.size(),
                        100 * errors.getPercentile(50));
            }
        }
        System.out.println();
        all.stream()
                .filter(call -> call.coldFile() && !call.isRight())
                .forEach(call -> System.out.printf(
                        Locale.ROOT,
                        "- %s: billed %.0f, predicted %.0f%n",
                        call.file(),
                        call.billedRead(),
                        call.predictedRead()));
        estimates();
        airline(Recordings.airline(scratch));
        catalogues();
    }

    private static void catalogues() {
        System.out.println();
        for (String name : List.of("tools/github.json", "tools/kubernetes.json", "tau-bench/airline/tools.json")) {
            System.out.print("- " + name + ", "
                    + Run.capc("compress", SharedData.path(name), "--ratio", 50).err());
        }
    }

    private static void estimates() {
        Map<String, DescriptiveStatistics> errors = new TreeMap<>();
        for (ReplayedCall call : Bodies.replay(SharedData.path("recorded-calls/token-counts.jsonl"))
                .calls()) {
            Model model = call.model();
            String family = model.provider() != Provider.ANTHROPIC
                    ? "OpenAI"
                    : model.tokenizer().factor() < 1.2 ? "Claude up to 4.6" : "Claude 4.7 and later";
            errors.computeIfAbsent(
                            family + (call.usage().prompt() >= 1000 ? " | 1,000 or more" : " | under 1,000"),
                            key -> new DescriptiveStatistics())
                    .addValue(100
                            * Math.abs(call.predicted().prompt() / call.usage().prompt() - 1));
        }
        System.out.println("\n| Models | Tokens | Calls | Median error | 90th percentile |\n|---|---|---|---|---|");
        errors.forEach((group, error) -> System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %.1f%% |%n",
                group,
                error.getN(),
                error.getPercentile(50),
                error.getPercentile(90)));
    }

    private static void airline(Replay replay) {
        System.out.printf(
                Locale.ROOT,
                "%n%d calls%n%n| Model | Breakpoints | Reached | Vanilla | Cache only | Query-aware | CAPC |%n|---|---|---|---|---|---|---|%n",
                replay.calls().size());
        for (WhatIfChanges setup : List.of(
                new WhatIfChanges(2, "", WhatIfChanges.Breakpoints.LOGGED, "gpt-4o"),
                new WhatIfChanges(2, "5m", WhatIfChanges.Breakpoints.SYSTEM, Bodies.SONNET),
                new WhatIfChanges(2, "5m", WhatIfChanges.Breakpoints.ADVANCING, Bodies.SONNET),
                new WhatIfChanges(2, "5m", WhatIfChanges.Breakpoints.SYSTEM, "claude-haiku-4-5"),
                new WhatIfChanges(2, "5m", WhatIfChanges.Breakpoints.ADVANCING, "claude-haiku-4-5"))) {
            ReplayWhatIf whatIf = Bodies.whatIf(replay, setup);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.2f | %s |%n",
                    setup.model(),
                    setup.breakpoints().label(),
                    whatIf.reachedRatio(),
                    whatIf.alternatives().stream()
                            .filter(one -> one.strategy() != null)
                            .map(one -> String.format(
                                    Locale.ROOT, "$%.3f", one.spend().dollars()))
                            .collect(Collectors.joining(" | ")));
        }
    }
}
