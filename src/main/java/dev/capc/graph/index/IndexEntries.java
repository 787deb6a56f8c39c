package dev.capc.graph.index;

import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.read.GraphEdge;
import dev.capc.graph.read.GraphNode;
import dev.capc.graph.read.SourcePaths;
import dev.capc.support.NumberFormats;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Everything that Layer 1 could say about the kept nodes, best first. Ties go to the lower id. */
final class IndexEntries {
    static final int HUB_DEGREE = 3;
    static final int COMMUNITY_SIZE = 3;
    private static final int MEMBERS_NAMED = 8;
    private static final int NAME_LENGTH = 48;

    /** @param files those that the line names */
    record Entry(IndexPart part, String line, List<String> files) {}

    private record RankedEdge(GraphEdge edge, double score, boolean inOneFile, int links) {}

    private final CodeGraph graph;
    private final int[] degrees;
    private final List<Integer> hubs;
    private final List<List<Integer>> communities;
    private final List<GraphEdge> edges;
    private final String root;

    IndexEntries(CodeGraph graph) {
        this.graph = graph;
        degrees = graph.degrees();
        List<GraphNode> nodes = graph.nodes();
        root = SourcePaths.commonFolder(nodes.stream()
                .map(GraphNode::file)
                .filter(file -> !file.isEmpty())
                .collect(Collectors.toSet()));
        List<Integer> byDegree = IntStream.range(0, nodes.size())
                .mapToLong(this::sortKey)
                .sorted()
                .mapToObj(key -> (int) key)
                .toList();
        hubs = byDegree.stream()
                .filter(i -> degrees[i] >= HUB_DEGREE && !isPicture(i))
                .toList();
        boolean clustered = nodes.stream().anyMatch(node -> !node.community().isEmpty());
        communities = byDegree.stream()
                .filter(i -> !clustered || !nodes.get(i).community().isEmpty())
                .collect(Collectors.groupingBy(
                        i -> clustered ? nodes.get(i).community() : nodes.get(i).file(),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(members -> members.size() >= COMMUNITY_SIZE)
                .sorted(Comparator.comparingInt(members -> -members.size()))
                .toList();
        // An edge between files tells more than one inside a file, which the source shows anyway.
        edges = graph.edges().stream()
                .filter(edge -> edge.isInferred()
                        && edge.from() != edge.to()
                        && !isPicture(edge.from())
                        && !isPicture(edge.to()))
                .distinct()
                .map(edge -> new RankedEdge(
                        edge,
                        edge.score(),
                        nodes.get(edge.from())
                                .file()
                                .equals(nodes.get(edge.to()).file()),
                        degrees[edge.from()] + degrees[edge.to()]))
                .sorted(Comparator.comparingDouble((RankedEdge edge) -> -edge.score)
                        .thenComparing(RankedEdge::inOneFile)
                        .thenComparingInt(edge -> -edge.links))
                .map(RankedEdge::edge)
                .toList();
    }

    /** Rationales last, then the most linked first, then the node's position, in one number that sorts quickly. */
    private long sortKey(int node) {
        long last = graph.nodes().get(node).kind().equals("rationale") ? 1L << 62 : 0;
        return last + ((long) -degrees[node] << Integer.SIZE) + node;
    }

    /** The folder that the paths of the entries are relative to. */
    String root() {
        return root;
    }

    int available(IndexPart part) {
        return switch (part) {
            case HUBS -> hubs.size();
            case COMMUNITIES -> communities.size();
            case EDGES -> edges.size();
        };
    }

    Entry entry(IndexPart part, int rank) {
        return switch (part) {
            case HUBS -> hub(hubs.get(rank));
            case COMMUNITIES -> community(communities.get(rank));
            case EDGES -> edge(edges.get(rank));
        };
    }

    private Entry hub(int index) {
        GraphNode node = graph.nodes().get(index);
        return new Entry(
                IndexPart.HUBS,
                "- " + located(node, relative(node.place())) + ", " + NumberFormats.count(degrees[index], "link")
                        + "\n",
                List.of(node.file()));
    }

    private Entry community(List<Integer> indexes) {
        List<GraphNode> members = indexes.stream().map(graph.nodes()::get).toList();
        GraphNode first = members.get(0);
        String name = graph.communityNames().getOrDefault(first.community(), shortLabel(first));
        List<String> files = members.stream()
                .map(GraphNode::file)
                .filter(file -> !file.isEmpty())
                .distinct()
                .limit(2)
                .toList();
        String where = files.stream().map(this::relative).collect(Collectors.joining(", "));
        String named = members.stream()
                .map(IndexEntries::shortLabel)
                .distinct()
                .limit(MEMBERS_NAMED)
                .collect(Collectors.joining(", "));
        return new Entry(
                IndexPart.COMMUNITIES,
                "- " + name + " (" + NumberFormats.count(members.size(), "node") + (where.isEmpty() ? "" : "; " + where)
                        + "): " + named + "\n",
                files);
    }

    private Entry edge(GraphEdge edge) {
        GraphNode from = graph.nodes().get(edge.from());
        GraphNode to = graph.nodes().get(edge.to());
        return new Entry(
                IndexPart.EDGES,
                "- " + located(from, SourcePaths.name(from.file())) + " " + edge.relation() + " "
                        + located(to, SourcePaths.name(to.file())) + "\n",
                List.of(from.file(), to.file()));
    }

    /** Logos and banners get linked to everything on their page. */
    private boolean isPicture(int node) {
        return graph.nodes().get(node).kind().equals("image");
    }

    private String relative(String place) {
        return place.isEmpty() ? place : place.substring(root.length());
    }

    private static String located(GraphNode node, String place) {
        return shortLabel(node) + (place.isEmpty() ? "" : " (" + place + ")");
    }

    private static String shortLabel(GraphNode node) {
        return node.label().length() > NAME_LENGTH ? NumberFormats.excerpt(node.label(), NAME_LENGTH) : node.label();
    }
}
