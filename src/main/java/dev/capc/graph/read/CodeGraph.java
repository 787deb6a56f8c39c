package dev.capc.graph.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A graphify graph. Nodes are in the order of their ids, so nothing made from it depends on the order in the file.
 *
 * @param warnings what was missing or wrong in the file, and what was done about it
 */
public record CodeGraph(
        String name,
        List<GraphNode> nodes,
        List<GraphEdge> edges,
        Map<String, String> communityNames,
        List<String> warnings) {
    public CodeGraph {
        nodes = List.copyOf(nodes);
        edges = List.copyOf(edges);
        communityNames = Map.copyOf(communityNames);
        warnings = List.copyOf(warnings);
    }

    /** Some of the nodes, and the edges between them. */
    public CodeGraph only(Predicate<GraphNode> wanted) {
        int[] moved = new int[nodes.size()];
        List<GraphNode> kept = new ArrayList<>();
        for (int i = 0; i < moved.length; i++) {
            moved[i] = wanted.test(nodes.get(i)) ? kept.size() : -1;
            if (moved[i] >= 0) {
                kept.add(nodes.get(i));
            }
        }
        List<GraphEdge> between = edges.stream()
                .filter(edge -> moved[edge.from()] >= 0 && moved[edge.to()] >= 0)
                .map(edge -> new GraphEdge(
                        moved[edge.from()], moved[edge.to()], edge.relation(), edge.confidence(), edge.score()))
                .toList();
        return new CodeGraph(name, kept, between, communityNames, warnings);
    }

    public int[] degrees() {
        int[] degrees = new int[nodes.size()];
        for (GraphEdge edge : edges) {
            degrees[edge.from()]++;
            degrees[edge.to()]++;
        }
        return degrees;
    }

    /** Every node and edge as text, one a line: what caching the whole graph sends. */
    public Stream<String> skeleton() {
        return Stream.concat(
                nodes.stream().map(CodeGraph::describe), edges.stream().map(this::describe));
    }

    public static String describe(GraphNode node) {
        return "- " + node.label() + (node.file().isEmpty() ? "" : " (" + node.place() + ")") + "\n";
    }

    public String describe(GraphEdge edge) {
        return "- " + nodes.get(edge.from()).label() + " " + edge.relation() + " "
                + nodes.get(edge.to()).label() + "\n";
    }
}
