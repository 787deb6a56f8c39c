package dev.capc.graph.search;

import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.read.GraphEdge;
import dev.capc.graph.read.GraphNode;
import dev.capc.text.token.Tokenizer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The query that graphify itself offers, as the paper describes it: match labels, walk outwards, send no source. */
public final class GraphifyQuery {
    private static final int SEEDS = 3;

    /** A seed must score at least this share of the best. */
    private static final double SEED_SHARE = 0.2;

    private static final int DEPTH = 3;
    private static final int LEAST_HUB_DEGREE = 50;
    private static final int TOKENS = 2000;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]{3,}");
    private static final Pattern MARKS = Pattern.compile("\\p{M}");

    /** @param nodes those that fit in the text, in its order */
    public record Subgraph(List<GraphNode> nodes, String text) {}

    private final CodeGraph graph;
    private final List<String> labels;
    private final List<String> paths;
    private final List<List<GraphEdge>> links;
    private final int hubDegree;

    public GraphifyQuery(CodeGraph graph) {
        this.graph = graph;
        labels = graph.nodes().stream().map(node -> fold(node.bareLabel())).toList();
        paths = graph.nodes().stream()
                .map(node -> node.file().toLowerCase(Locale.ROOT))
                .toList();
        links = Stream.<List<GraphEdge>>generate(ArrayList::new)
                .limit(labels.size())
                .toList();
        for (GraphEdge edge : graph.edges()) {
            links.get(edge.from()).add(edge);
            links.get(edge.to()).add(edge);
        }
        int[] degrees = Arrays.stream(graph.degrees()).sorted().toArray();
        hubDegree = Math.max(LEAST_HUB_DEGREE, degrees[(int) (degrees.length * 0.99)]);
    }

    public Subgraph ask(String question, Tokenizer tokenizer) {
        double[] scores = scores(question);
        List<Integer> best = GraphSearch.best(scores, SEEDS);
        List<Integer> seeds = best.stream()
                .filter(i -> scores[i] >= SEED_SHARE * scores[best.get(0)])
                .toList();
        Set<Integer> reached = new LinkedHashSet<>(seeds);
        List<GraphEdge> walked = new ArrayList<>();
        List<Integer> frontier = seeds;
        for (int depth = 0; depth < DEPTH; depth++) {
            List<Integer> next = new ArrayList<>();
            for (int node : frontier) {
                for (GraphEdge edge :
                        depth > 0 && links.get(node).size() > hubDegree ? List.<GraphEdge>of() : links.get(node)) {
                    int other = edge.from() == node ? edge.to() : edge.from();
                    if (reached.add(other)) {
                        next.add(other);
                        walked.add(edge);
                    }
                }
            }
            frontier = next;
        }
        List<GraphNode> nodes = Stream.concat(
                        seeds.stream(),
                        reached.stream()
                                .skip(seeds.size())
                                .sorted(Comparator.comparingInt(
                                        i -> -links.get(i).size())))
                .map(graph.nodes()::get)
                .toList();
        return cut(nodes, walked, tokenizer);
    }

    private Subgraph cut(List<GraphNode> nodes, List<GraphEdge> edges, Tokenizer tokenizer) {
        StringBuilder text = new StringBuilder();
        int left = tokenizer.unscale(TOKENS);
        int lines = 0;
        for (; lines < nodes.size() + edges.size(); lines++) {
            String line = lines < nodes.size()
                    ? CodeGraph.describe(nodes.get(lines))
                    : graph.describe(edges.get(lines - nodes.size()));
            left -= tokenizer.encoding().count(line);
            if (left < 0) {
                break;
            }
            text.append(line);
        }
        return new Subgraph(nodes.subList(0, Math.min(lines, nodes.size())), text.toString());
    }

    private double[] scores(String question) {
        double[] scores = new double[labels.size()];
        for (String word : WORD.matcher(fold(question))
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList()) {
            double rarity = StrictMath.log(1
                    + labels.size()
                            / (1.0
                                    + labels.stream()
                                            .filter(label -> label.contains(word))
                                            .count()));
            for (int i = 0; i < scores.length; i++) {
                String label = labels.get(i);
                double match = label.equals(word) ? 1000 : label.startsWith(word) ? 100 : label.contains(word) ? 1 : 0;
                scores[i] += rarity * (match + (paths.get(i).contains(word) ? 0.5 : 0));
            }
        }
        return scores;
    }

    private static String fold(String text) {
        return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
