package dev.capc.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CacheBlock;
import dev.capc.cache.CacheSimulator;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.tools.TaskFile;
import dev.capc.document.tools.ToolPlans;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.text.extract.DocumentReader;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolPlan;
import dev.capc.tools.ToolSetup;
import dev.capc.tools.ToolTasks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Real catalogues with their tasks, and what a model really did behind a search. */
public final class ToolRuns {
    private ToolRuns() {}

    public static DocumentSetup catalogue(String name) {
        return DocumentSetup.of(DocumentReader.read(SharedData.path("tool-tasks/" + name + ".tools.json"))
                .source());
    }

    public static ToolTasks tasks(String name) {
        return TaskFile.read(SharedData.path("tool-tasks/" + name + ".tasks.jsonl"), Progress.NONE, note -> {});
    }

    /** Every other task, from the first or the second. */
    public static ToolTasks half(ToolTasks all, int from) {
        return new ToolTasks(
                all.name(),
                IntStream.range(0, all.tasks().size())
                        .filter(i -> i % 2 == from)
                        .mapToObj(all.tasks()::get)
                        .toList(),
                false);
    }

    /** On Sonnet 4.6 with the prefix warm, and results of 400 tokens. */
    public static Loadout plan(DocumentSetup catalogue, ToolSetup tools, int rounds) {
        Scenario warm = Scenario.of(Samples.SONNET)
                .withTtl("5m")
                .withTraffic(Traffic.DEFAULT
                        .withCallsPerDay(50_000)
                        .withRounds(rounds)
                        .withResultTokens(400));
        return ToolPlans.best(PreparedPrompt.of(catalogue.withTools(tools), Samples.SONNET), warm)
                .orElseThrow();
    }

    public static List<JsonNode> runs() {
        return Json.records("runs", UserFiles.text(SharedData.path("tool-tasks/livemcp.runs.jsonl")));
    }

    /** A call for each use of a tool, and one for the answer. */
    public static int meanRounds() {
        return (int) Math.round(runs().stream()
                .mapToLong(run -> 1 + run.findValues("call").size())
                .average()
                .orElseThrow());
    }

    /** The share saved when the runs go through the cache simulator call by call, each search bringing our top five for its real query. */
    public static double replayedSaving(Loadout loadout) {
        return 1 - replay(loadout, true) / replay(loadout, false);
    }

    private static double replay(Loadout loadout, boolean deferred) {
        ToolPlan plan = loadout.plan();
        Lifetime lifetime = plan.scenario().lifetime();
        CacheSimulator cache = new CacheSimulator(Samples.SONNET);
        CacheBlock prefix = new CacheBlock(
                0, deferred ? loadout.split().prefixTokens() : plan.allLoaded().prefixTokens(), lifetime, true);
        cache.send(List.of(prefix), 0, 0);
        double dollars = 0;
        int clock = 0;
        for (JsonNode run : runs()) {
            List<CacheBlock> prompt = new ArrayList<>(List.of(prefix));
            Set<Tool> held = new HashSet<>(loadout.loaded());
            ToDoubleFunction<Stream<Tool>> brought = tools -> tools.mapToDouble(
                            tool -> plan.tokens(plan.catalogue().tools().indexOf(tool)))
                    .sum();
            double added = 30;
            for (JsonNode step : Stream.concat(
                            run.path("steps").valueStream().filter(one -> deferred || one.has("call")),
                            Stream.of(Json.object()))
                    .toList()) {
                // A tool that the model called, and that our search had not brought, is paid for all the same.
                added += deferred
                        ? brought.applyAsDouble(
                                plan.catalogue().find(step.path("call").asText()).stream()
                                        .mapToObj(plan.catalogue()::get)
                                        .filter(held::add))
                        : 0;
                prompt.add(new CacheBlock(++clock, added, lifetime, true));
                dollars += Bill.dollars(
                        Samples.SONNET,
                        cache.send(prompt, clock, clock).plus(Usage.plain(0, step.has("search") ? 80 : 130)));
                List<Tool> found =
                        step.has("search") ? loadout.find(step.path("search").asText(), 5) : List.of();
                held.addAll(found);
                added = step.has("search") ? 140 + brought.applyAsDouble(found.stream()) : 130 + 400;
            }
        }
        return dollars;
    }
}
