package dev.capc.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.index.IndexBudget;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.GraphFile;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.workspace.AppFolders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the graph commands share: the graph, the choices of its profile, and the scenario. */
abstract class GraphSubcommand extends TerminalCommand {
    private static final long NOTE_EVERY_NANOS = 3_000_000_000L;

    @Parameters(paramLabel = "GRAPH", description = "graphify's graph.json, or a repository that holds graphify-out.")
    Path graph = Path.of("");

    @Option(names = "--source", paramLabel = "FOLDER", description = "The repository. Source is read only under it.")
    @Nullable
    Path source;

    @Option(names = "--query", paramLabel = "TEXT", description = "The question, for `graph query`.")
    String query = "";

    @Option(names = "--ratio", paramLabel = "R", description = "Default: the highest whole ratio that caches reliably.")
    @Nullable
    Double ratio;

    @Option(
            names = "--budget",
            paramLabel = "TOKENS",
            description = "The most that the uncompressed index holds (25000).")
    int budget = IndexBudget.DEFAULT.tokens();

    @Option(
            names = "--count",
            paramLabel = "hubs|communities|edges=N",
            description = "Sets the number of entries in one part of the index.")
    Map<IndexPart, Integer> counts = new EnumMap<>(IndexPart.class);

    @Option(
            names = "--folder",
            paramLabel = "PATH=keep|search|drop",
            description = "Overrules the profile for a folder.")
    Map<String, FolderUse> folders = new LinkedHashMap<>();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    /** Quick work is silent; long work says where it is now and then. */
    final Progress progress = this::report;

    private long lastNote = System.nanoTime();

    GraphSubcommand(Terminal terminal) {
        super(terminal);
    }

    abstract void run(GraphStudy study, GraphSetup setup, Scenario scenario);

    @Override
    public Integer call() {
        if (!Files.exists(graph)) {
            throw new InputException(graph.toString(), "no such file or folder");
        }
        if (source != null && !Files.isDirectory(source)) {
            throw new InputException(source.toString(), "no such folder");
        }
        Optional<Path> inside = GraphFile.inRepository(graph);
        GraphSetup setup = GraphSetup.of(inside.orElse(graph))
                .withSource(source == null && inside.isPresent() ? graph : source)
                .withQuery(query)
                .withRatio(ratio)
                .withBudget(new IndexBudget(
                        budget,
                        counts.entrySet().stream()
                                .map(count -> new IndexBudget.Count(count.getKey(), count.getValue()))
                                .toList()));
        for (Map.Entry<String, FolderUse> folder : folders.entrySet()) {
            setup = setup.withFolder(folder.getKey(), folder.getValue());
        }
        Scenario scenario = scenario();
        GraphStudy study = new GraphStudy(AppFolders.config());
        if (!folders.isEmpty()) {
            study.plan(setup, scenario, progress).profile().requireMatches(setup.folders());
        }
        run(study, setup, scenario);
        return Cli.OK;
    }

    Scenario scenario() {
        return options.scenario();
    }

    void print(ObjectNode result, Supplier<String> text) {
        if (json) {
            terminal.json(result);
        } else {
            terminal.out().print(text.get());
        }
    }

    private void report(String step, double fraction) {
        if (fraction > 0 && System.nanoTime() - lastNote > NOTE_EVERY_NANOS) {
            lastNote = System.nanoTime();
            terminal.note(step + ": " + NumberFormats.percent(fraction));
        }
    }
}
