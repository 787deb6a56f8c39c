package dev.capc.graph;

import dev.capc.graph.index.IndexBudget;
import dev.capc.graph.profile.FolderRule;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.GraphQuestion;
import dev.capc.graph.read.GraphQuestionFile;
import dev.capc.support.InputException;
import dev.capc.support.io.FileReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code graph of a workspace, kept by reference, and the user's choices about it.
 *
 * @param source the only folder in which source is read
 * @param ratio null to follow the profile's advice
 * @param query the question on show
 */
public record GraphSetup(
        @Nullable FileReference graph,
        @Nullable FileReference source,
        List<FolderRule> folders,
        IndexBudget budget,
        @Nullable Double ratio,
        String query,
        List<GraphQuestion> questions) {
    public static final GraphSetup NONE =
            new GraphSetup(null, null, List.of(), IndexBudget.DEFAULT, null, "", List.of());

    public GraphSetup {
        folders = List.copyOf(folders);
        Objects.requireNonNull(budget);
        Objects.requireNonNull(query);
        questions = List.copyOf(questions);
        if (ratio != null) {
            InputException.requireRange("The ratio", ratio, 1, 1e6);
        }
    }

    public static GraphSetup of(Path graph) {
        return NONE.withGraph(graph);
    }

    /** @param folder one that is laid out like {@code sample-data/graph} */
    public static GraphSetup sample(Path folder) {
        return of(folder.resolve("graph.json"))
                .withSource(folder.resolve("source"))
                .withQuestions(GraphQuestionFile.read(folder.resolve("questions.jsonl")));
    }

    public GraphSetup editFiles(UnaryOperator<FileReference> change) {
        return new GraphSetup(
                graph == null ? null : change.apply(graph),
                source == null ? null : change.apply(source),
                folders,
                budget,
                ratio,
                query,
                questions);
    }

    public GraphSetup withGraph(Path file) {
        return new GraphSetup(FileReference.to(file), source, folders, budget, ratio, query, questions);
    }

    public GraphSetup withSource(@Nullable Path folder) {
        return new GraphSetup(
                graph, folder == null ? null : FileReference.to(folder), folders, budget, ratio, query, questions);
    }

    public GraphSetup withFolder(String path, FolderUse use) {
        FolderRule added = new FolderRule(path, use);
        List<FolderRule> rules = Stream.concat(
                        folders.stream().filter(rule -> !rule.path().equals(added.path())), Stream.of(added))
                .toList();
        return new GraphSetup(graph, source, rules, budget, ratio, query, questions);
    }

    public GraphSetup withBudget(IndexBudget changed) {
        return new GraphSetup(graph, source, folders, changed, ratio, query, questions);
    }

    public GraphSetup withRatio(@Nullable Double changed) {
        return new GraphSetup(graph, source, folders, budget, changed, query, questions);
    }

    public GraphSetup withQuery(String changed) {
        return new GraphSetup(graph, source, folders, budget, ratio, changed, questions);
    }

    public GraphSetup withQuestions(List<GraphQuestion> changed) {
        return new GraphSetup(graph, source, folders, budget, ratio, query, changed);
    }

    /** Without the user's choices of folders, sizes and ratio. */
    public GraphSetup asAdvised() {
        return new GraphSetup(graph, source, List.of(), IndexBudget.DEFAULT, null, query, questions);
    }
}
