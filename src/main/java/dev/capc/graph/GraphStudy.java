package dev.capc.graph;

import dev.capc.cost.Scenario;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.compare.RetrievalTrial;
import dev.capc.graph.index.GraphIndex;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderRule;
import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.read.GraphFile;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.graph.search.GraphHit;
import dev.capc.graph.search.GraphSearch;
import dev.capc.graph.search.Matching;
import dev.capc.graph.search.SearchPool;
import dev.capc.graph.search.VectorStore;
import dev.capc.support.Memo;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Works out a setup step by step, and repeats only the steps whose input has changed. Safe for several threads. */
public final class GraphStudy {
    private final Path vectorFolder;
    private final Memo<List<Object>, Loaded> loaded = new Memo<>();

    /** Each stage holds those that follow from it, so that they are let go together. */
    private record Loaded(
            Path file, CodeGraph graph, Memo<Encoding, Integer> skeleton, Memo<List<FolderRule>, Profiled> profiled) {}

    private record Profiled(
            FolderProfile profile,
            Memo<List<Object>, GraphIndex> index,
            Memo<List<Object>, GraphSearch> search,
            Memo<List<Object>, RetrievalTrial> trial) {}

    /** @param settings the program's own folder, under which vectors are cached */
    public GraphStudy(Path settings) {
        vectorFolder = settings.resolve("vectors");
    }

    public GraphPlan plan(GraphSetup setup, Scenario scenario, Progress progress) {
        Profiled profiled = profiled(setup, progress);
        Tokenizer tokenizer = scenario.model().tokenizer();
        GraphIndex index = profiled.index.get(
                List.of(setup.budget(), tokenizer),
                progress,
                () -> new GraphIndex(profiled.profile, setup.budget(), tokenizer));
        Double chosen = setup.ratio();
        return new GraphPlan(profiled.profile, index, scenario, chosen == null ? index.advisedRatio(scenario) : chosen);
    }

    public GraphSearch search(GraphSetup setup, Progress progress) {
        Profiled profiled = profiled(setup, progress);
        Optional<Path> source = Optional.ofNullable(setup.source()).flatMap(FileReference::find);
        return profiled.search.get(
                List.of(source),
                progress,
                () -> new GraphSearch(
                        new SearchPool(profiled.profile, source.orElse(null), progress),
                        new VectorStore(vectorFolder, load(setup, progress).file.toString())));
    }

    public GraphAnswer answer(GraphSetup setup, Scenario scenario, Matching matching, int count, Progress progress) {
        GraphSearch search = search(setup, progress);
        List<GraphHit> hits = search.find(setup.query(), matching, count, progress);
        return new GraphAnswer(
                plan(setup, scenario, progress),
                setup.query().strip(),
                search.usesModel() ? matching : Matching.WORDS,
                hits,
                search.warnings());
    }

    public GraphComparison compare(GraphSetup setup, Scenario scenario, Progress progress) {
        Loaded graph = load(setup, progress);
        Tokenizer tokenizer = scenario.model().tokenizer();
        GraphSearch search = search(setup, progress);
        RetrievalTrial trial = profiled(setup, progress)
                .trial
                .get(
                        List.of(search, setup.questions(), tokenizer),
                        progress,
                        () -> RetrievalTrial.run(graph.graph, search, setup.questions(), tokenizer, progress));
        int skeleton = graph.skeleton.get(
                tokenizer.encoding(),
                progress,
                () -> graph.graph
                        .skeleton()
                        .mapToInt(line -> {
                            progress.report("Counting the whole graph", -1);
                            return tokenizer.encoding().count(line);
                        })
                        .sum());
        return new GraphComparison(plan(setup, scenario, progress), trial, tokenizer.scale(skeleton));
    }

    private Profiled profiled(GraphSetup setup, Progress progress) {
        Loaded graph = load(setup, progress);
        return graph.profiled.get(
                setup.folders(),
                progress,
                () -> new Profiled(
                        new FolderProfile(graph.graph, setup.folders()), new Memo<>(), new Memo<>(), new Memo<>()));
    }

    private Loaded load(GraphSetup setup, Progress progress) {
        Path file = Objects.requireNonNull(setup.graph(), "an open graph").require();
        return loaded.get(
                List.of(file, file.toFile().lastModified(), file.toFile().length()),
                progress,
                () -> new Loaded(file, GraphFile.read(file, progress), new Memo<>(), new Memo<>()));
    }
}
