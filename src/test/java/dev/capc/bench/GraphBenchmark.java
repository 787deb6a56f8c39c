package dev.capc.bench;

import dev.capc.cost.Scenario;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.compare.Approach;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.GraphQuestion;
import dev.capc.graph.search.GraphHit;
import dev.capc.graph.search.GraphSearch;
import dev.capc.graph.search.Matching;
import dev.capc.graph.search.StandInVectors;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.Progress;
import dev.capc.testing.GraphBuilder;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recall on the sample, and the speed and memory of made-up graphs. Run it from the project's root. */
public final class GraphBenchmark {
    private static final Path WORK = Path.of("target/graph-benchmark");
    private static final Scenario SCENARIO = Scenario.of(Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL));
    private static final int NODES = 10_000;
    private static final int NODES_IN_A_FILE = 20;
    private static final int RUNS = 5;

    private GraphBenchmark() {}

    public static void main(String[] args) throws Exception {
        GraphSetup sample = GraphSetup.sample(AppFolders.sample("graph"));
        double embedding = recall(sample);
        List<String> words = sample.questions().stream()
                .flatMap(question ->
                        Stream.of(question.question().toLowerCase(Locale.ROOT).split("[^a-z]+")))
                .filter(word -> word.length() > 3)
                .distinct()
                .toList();
        GraphSetup small = madeUp(NODES, words);
        GraphSetup large = madeUp(10 * NODES, words);
        System.out.println("\n| Measure | Result |\n|---|---|");
        row("Embedding the sample's nodes, once, with the model's load", "%.0f ms a node", embedding);
        row(
                "`./capc graph ingest`, 10,000 nodes and 16,000 edges, Java's start included",
                "%.2f s",
                Timing.warm(RUNS, () -> command(small)) / 1000);
        double time = Timing.warm(RUNS, () -> ingest(small));
        double largeTime = Timing.warm(RUNS, () -> ingest(large));
        row(
                "Profile and ingest in a running program: 10,000 nodes, 100,000 nodes",
                "%.0f ms, %.0f ms (%.1f×)",
                time,
                largeTime,
                largeTime / time);
        double memory = Timing.retainedMegabytes(() -> ingest(small));
        double largeMemory = Timing.retainedMegabytes(() -> ingest(large));
        row(
                "Memory held afterwards: 10,000 nodes, 100,000 nodes",
                "%.1f MB, %.1f MB (%.1f×)",
                memory,
                largeMemory,
                largeMemory / memory);
        queries(small, sample.questions());
    }

    /** Returns the milliseconds that embedding took for each node. */
    private static double recall(GraphSetup sample) throws IOException {
        GraphStudy study = new GraphStudy(Files.createTempDirectory(Files.createDirectories(WORK), "cold"));
        double embedding =
                Timing.milliseconds(() -> study.search(sample, Progress.NONE).prepare(Progress.NONE));
        GraphComparison comparison = study.compare(sample, SCENARIO, Progress.NONE);
        System.out.println("| Retrieval | Recall@10 |\n|---|---|");
        for (Approach approach : List.of(Approach.CAPC, Approach.EMBEDDING, Approach.GRAPHIFY)) {
            row(approach.label(), "%.3f", comparison.row(approach).orElseThrow().recall());
        }
        GraphSearch search = study.search(sample, Progress.NONE);
        row(
                "Words alone",
                "%.3f",
                sample.questions().stream()
                        .mapToDouble(question -> question.recall(
                                search.find(question.question(), Matching.WORDS, 10, Progress.NONE).stream()
                                        .map(GraphHit::file)
                                        .toList()))
                        .average()
                        .orElseThrow());
        FolderProfile profile = comparison.plan().profile();
        return embedding / (profile.nodes(FolderUse.KEEP) + profile.nodes(FolderUse.SEARCH));
    }

    private static void queries(GraphSetup setup, List<GraphQuestion> questions) {
        StandInVectors.fill(setup, WORK);
        GraphStudy study = new GraphStudy(WORK);
        row(
                "Before the first query: reading 10,000 nodes, their source and their cached vectors",
                "%.1f s",
                Timing.milliseconds(() -> study.search(setup, Progress.NONE).prepare(Progress.NONE)) / 1000);
        double[] times = questions.stream()
                .mapToDouble(question -> Timing.milliseconds(() -> study.answer(
                                setup.withQuery(question.question()),
                                SCENARIO,
                                Matching.BOTH,
                                GraphSearch.HITS,
                                Progress.NONE)
                        .request(RequestFormat.ANTHROPIC)))
                .skip(1)
                .sorted()
                .toArray();
        row(
                "Warm query with its request, 10,000 nodes: median, slowest",
                "%.0f ms, %.0f ms",
                times[times.length / 2],
                times[times.length - 1]);
    }

    private static GraphSetup madeUp(int nodes, List<String> words) throws IOException {
        Path folder = Files.createDirectories(WORK.resolve("nodes-" + nodes));
        Random random = new Random(1);
        Supplier<String> word = () -> words.get(random.nextInt(words.size()));
        GraphBuilder graph = new GraphBuilder();
        List<String> labels = new ArrayList<>();
        for (int file = 0; file < nodes / NODES_IN_A_FILE; file++) {
            String path = "app/part" + file % 25 + "/" + word.get() + file + ".py";
            StringBuilder source = new StringBuilder();
            for (int i = 0; i < NODES_IN_A_FILE; i++) {
                String name = word.get() + "_" + word.get() + labels.size();
                labels.add(name + "()");
                graph.node(name + "()", path, 1 + 10 * i, labels.size() / 10);
                source.append("def ").append(name).append("():\n");
                IntStream.range(0, 9).forEach(line -> source.append("    " + word.get() + " = " + word.get() + "()\n"));
            }
            Files.createDirectories(folder.resolve(path).getParent());
            Files.writeString(folder.resolve(path), source);
        }
        for (int i = 0; i < nodes * 1.6; i++) {
            // Cubing makes a few nodes far better linked than the rest, as in real code.
            graph.edge(
                    labels.get(random.nextInt(nodes)),
                    labels.get((int) (nodes * Math.pow(random.nextDouble(), 3))),
                    i % 4 == 0 ? "INFERRED" : "EXTRACTED");
        }
        return GraphSetup.of(graph.write(folder.resolve("graph.json"))).withSource(folder);
    }

    private static GraphStudy ingest(GraphSetup setup) {
        GraphStudy study = new GraphStudy(WORK);
        study.plan(setup, SCENARIO, Progress.NONE).text();
        return study;
    }

    private static void command(GraphSetup setup) {
        Timing.process("./capc", "graph", "ingest", setup.graph().path());
    }

    private static void row(String name, String format, Object... values) {
        System.out.println("| " + name + " | " + String.format(Locale.US, format, values) + " |");
    }
}
