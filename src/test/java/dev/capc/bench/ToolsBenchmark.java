package dev.capc.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Samples;
import dev.capc.testing.ToolRuns;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.tools.Loadout;
import dev.capc.tools.ToolSetup;
import dev.capc.tools.ToolTasks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What deferring saves on real catalogues, how well it is forecast, and how long a large one takes to plan. */
public final class ToolsBenchmark {
    private ToolsBenchmark() {}

    public static void main(String[] args) {
        System.out.println("| Catalogue | Tools | Loaded | Saved | Extra calls | Found | Saved without tasks |");
        for (String name : List.of("livemcp", "bfcl-multi", "tmdb")) {
            DocumentSetup catalogue = ToolRuns.catalogue(name);
            ToolTasks tasks = ToolRuns.tasks(name);
            List<Loadout> halves = Stream.of(0, 1)
                    .map(half -> ToolRuns.plan(
                            catalogue,
                            new ToolSetup(ToolRuns.half(tasks, half), ToolRuns.half(tasks, 1 - half), Map.of()),
                            5))
                    .toList();
            Loadout all = ToolRuns.plan(catalogue, ToolSetup.NONE.withPast(tasks), 5);
            Timing.row(
                    "%s | %d | %d | %.1f%% | %.1f | %.1f and %.1f%% | %.1f%%",
                    name,
                    all.plan().catalogue().size(),
                    all.split().loaded(),
                    100 * all.savedShare(),
                    all.split().extraCalls(),
                    100 * halves.get(0).found().orElseThrow(),
                    100 * halves.get(1).found().orElseThrow(),
                    100 * ToolRuns.plan(catalogue, ToolSetup.NONE, 5).savedShare());
        }
        for (ToolTasks past : List.of(ToolRuns.tasks("livemcp"), ToolTasks.NONE)) {
            Loadout loadout =
                    ToolRuns.plan(ToolRuns.catalogue("livemcp"), ToolSetup.NONE.withPast(past), ToolRuns.meanRounds());
            Timing.row(
                    "%d rounds, %d past tasks | forecast %.1f%% | replayed %.1f%%",
                    ToolRuns.meanRounds(),
                    past.tasks().size(),
                    100 * loadout.savedShare(),
                    100 * ToolRuns.replayedSaving(loadout));
        }
        Path folder = Path.of(args.length > 0 ? args[0] : "target");
        DocumentSetup large = large();
        UserFiles.write(folder.resolve("large.tools.json"), large.source().text());
        UserFiles.write(
                folder.resolve("large.tasks.jsonl"),
                large.tools().past().tasks().stream()
                        .map(task -> Json.MAPPER.valueToTree(task) + "\n")
                        .collect(Collectors.joining()));
        String[] command = {
            "./capc",
            "analyze",
            folder + "/large.tools.json",
            "--learn-from",
            folder + "/large.tasks.jsonl",
            "--rounds",
            "5",
            "--json"
        };
        Timing.row(
                "1,000 tools, 5,000 tasks: the whole analysis, warm | %.0f ms",
                Timing.warm(
                        2, () -> Analysis.of(PreparedPrompt.of(large, Samples.SONNET), Scenario.of(Samples.SONNET))));
        if (args.length == 0) {
            Timing.row("capc analyze of the same | %.0f ms", Timing.warm(2, () -> Timing.process(command)));
        }
    }

    /** livemcp's tools and then a renamed copy of them, with its tasks numbered and dealt to both. */
    static DocumentSetup large() {
        List<ToolDefinition> real = ToolDefinition.listIn(
                Json.parse("livemcp", ToolRuns.catalogue("livemcp").source().text()));
        int copied = 1000 - real.size();
        ObjectNode json = Json.object();
        real.forEach(tool -> json.withArrayProperty("tools").add(tool.source()));
        real.subList(0, copied)
                .forEach(tool -> json.withArrayProperty("tools")
                        .add(tool.source().<ObjectNode>deepCopy().put("name", "v2_" + tool.name())));
        List<ToolTasks.Task> tasks = ToolRuns.tasks("livemcp").tasks();
        Random random = new Random(1);
        List<ToolTasks.Task> many = IntStream.range(0, 5000)
                .mapToObj(i -> {
                    ToolTasks.Task task = tasks.get(i % tasks.size());
                    return new ToolTasks.Task(
                            task.question() + " Ticket " + i,
                            Stream.concat(
                                            task.tools().stream(),
                                            Stream.of("v2_"
                                                    + real.get(random.nextInt(copied))
                                                            .name()))
                                    .toList());
                })
                .toList();
        return DocumentSetup.of(new SourceText("large.tools.json", json.toString(), Syntax.JSON))
                .withTools(ToolSetup.NONE.withPast(new ToolTasks("large.tasks.jsonl", many, false)));
    }
}
