package dev.capc.graph.compare;

import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.read.GraphNode;
import dev.capc.graph.read.GraphQuestion;
import dev.capc.graph.read.SourcePaths;
import dev.capc.graph.search.GraphHit;
import dev.capc.graph.search.GraphSearch;
import dev.capc.graph.search.GraphifyQuery;
import dev.capc.graph.search.Matching;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.token.Tokenizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the three retrievers find and send for a set of questions. It does not depend on r or on prices.
 *
 * @param questions empty when node names stood in for them, which gives sizes but no recall
 */
public record RetrievalTrial(
        List<GraphQuestion> questions,
        List<Reply> capc,
        List<Reply> embedding,
        List<Reply> graphify,
        boolean usedModel,
        List<String> warnings) {
    public static final int RECALL_DEPTH = 10;
    private static final int EMBEDDING_HITS = 15;
    private static final int STAND_INS = 30;

    /**
     * One retriever's result for one question.
     *
     * @param ranked the files of its first ten nodes
     * @param sourceSent the files whose source is in the request
     */
    public record Reply(List<String> ranked, List<String> sourceSent, int tokens) {}

    public static RetrievalTrial run(
            CodeGraph graph,
            GraphSearch search,
            List<GraphQuestion> questions,
            Tokenizer tokenizer,
            Progress progress) {
        boolean real = !questions.isEmpty();
        List<String> asked =
                real ? questions.stream().map(GraphQuestion::question).toList() : search.someLabels(STAND_INS);
        GraphifyQuery own = new GraphifyQuery(graph);
        List<Reply> capc = new ArrayList<>();
        List<Reply> embedding = new ArrayList<>();
        List<Reply> graphify = new ArrayList<>();
        for (String query : asked) {
            progress.report("Trying the questions", (double) capc.size() / asked.size());
            capc.add(reply(
                    real ? search.find(query, Matching.BOTH, RECALL_DEPTH, progress) : typical(search, query, asked),
                    GraphSearch.HITS,
                    tokenizer));
            embedding.add(reply(
                    real
                            ? search.find(query, Matching.MEANING, EMBEDDING_HITS, progress)
                            : typical(search, query, asked),
                    EMBEDDING_HITS,
                    tokenizer));
            GraphifyQuery.Subgraph found = own.ask(query, tokenizer);
            graphify.add(new Reply(
                    found.nodes().stream()
                            .limit(RECALL_DEPTH)
                            .map(GraphNode::file)
                            .toList(),
                    List.of(),
                    tokenizer.count(found.text())));
        }
        List<String> warnings = new ArrayList<>(search.warnings());
        Set<String> files = graph.nodes().stream().map(GraphNode::file).collect(Collectors.toSet());
        List<String> unknown = questions.stream()
                .flatMap(question -> question.paths().stream())
                .distinct()
                .filter(path -> files.stream().noneMatch(file -> SourcePaths.names(path, file)))
                .toList();
        if (!unknown.isEmpty()) {
            warnings.add(NumberFormats.count(unknown.size(), "expected path") + " not in the graph, such as "
                    + unknown.get(0) + ": counted as missed by every approach.");
        }
        return new RetrievalTrial(questions, capc, embedding, graphify, search.usesModel(), warnings);
    }

    /** Meaning always fills every place; words may not, so other names make up the number. */
    private static List<GraphHit> typical(GraphSearch search, String label, List<String> others) {
        List<GraphHit> hits = search.find(label, Matching.WORDS, EMBEDDING_HITS, Progress.NONE);
        return hits.size() == EMBEDDING_HITS
                ? hits
                : search.find(label + " " + String.join(" ", others), Matching.WORDS, EMBEDDING_HITS, Progress.NONE);
    }

    private static Reply reply(List<GraphHit> hits, int count, Tokenizer tokenizer) {
        List<GraphHit> sent = hits.stream().limit(count).toList();
        return new Reply(
                hits.stream().limit(RECALL_DEPTH).map(hit -> hit.node().file()).toList(),
                sent.stream()
                        .filter(hit -> !hit.excerpt().isEmpty())
                        .map(hit -> hit.node().file())
                        .toList(),
                tokenizer.count(GraphHit.text(sent)));
    }

    /** The mean over the questions of the share of expected paths found; null when there are no questions. */
    @Nullable
    Double recall(IntFunction<Collection<String>> filesForQuestion) {
        return questions.isEmpty()
                ? null
                : IntStream.range(0, questions.size())
                        .mapToDouble(i -> questions.get(i).recall(filesForQuestion.apply(i)))
                        .average()
                        .orElseThrow();
    }
}
