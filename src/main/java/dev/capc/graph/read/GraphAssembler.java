package dev.capc.graph.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers nodes and edges as they are read, mends what can be mended, and says what that was. */
final class GraphAssembler {
    private static final int LONGEST_LABEL = 160;
    private static final int LONGEST_PATH = 1024;
    private static final double UNSTATED_SCORE = 0.5;
    private static final Pattern LINE = Pattern.compile("\\s*[Ll]?(\\d{1,9})(?!\\d)");

    private final String source;
    private final Map<String, GraphNode> nodes = new HashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<String, String> sharedText = new HashMap<>();
    private final Map<String, String> tidyPaths = new HashMap<>();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
    private final List<String> warnings = new ArrayList<>();

    private record Link(String from, String to, String relation, String confidence, double score) {}

    private enum Fault {
        NO_ID("node", "with no id: skipped."),
        REPEATED_ID("node", "with the id of an earlier one: skipped."),
        NO_LABEL("node", "with no label: named by id."),
        NO_FILE("node", "with no source file: no source can be shown."),
        NO_LINE("node", "with no line number: looked for by name."),
        DANGLING("edge", "to a node that is not in the graph: skipped.");

        private final String noun;
        private final String words;

        Fault(String noun, String words) {
            this.noun = noun;
            this.words = words;
        }
    }

    GraphAssembler(String source) {
        this.source = source;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void addNode(JsonNode node) {
        String id = text(node, "id");
        if (id.isEmpty() || nodes.containsKey(id)) {
            count(id.isEmpty() ? Fault.NO_ID : Fault.REPEATED_ID);
            return;
        }
        String label = oneLine(text(node, "label"));
        String file = tidyPaths.computeIfAbsent(
                text(node, "source_file"),
                path -> path.length() > LONGEST_PATH ? "" : SourcePaths.tidy(withoutControls(path)));
        Matcher location = LINE.matcher(text(node, "source_location"));
        int line = location.lookingAt() ? Integer.parseInt(location.group(1)) : 0;
        if (label.isEmpty()) {
            count(Fault.NO_LABEL);
        }
        if (file.isEmpty() || line == 0) {
            count(file.isEmpty() ? Fault.NO_FILE : Fault.NO_LINE);
        }
        nodes.put(
                id,
                new GraphNode(
                        id,
                        label.isEmpty() ? oneLine(id) : label,
                        shared(text(node, "file_type").toLowerCase(Locale.ROOT)),
                        file,
                        line,
                        shared(text(node, "community"))));
    }

    void addEdge(JsonNode edge) {
        // An undirected graph may store an edge backwards; _src and _tgt keep its true direction.
        boolean directed = edge.hasNonNull("_src") && edge.hasNonNull("_tgt");
        String relation = text(edge, "relation");
        double score = edge.path("confidence_score").asDouble(UNSTATED_SCORE);
        links.add(new Link(
                text(edge, directed ? "_src" : "source"),
                text(edge, directed ? "_tgt" : "target"),
                shared(relation.isEmpty() ? "relates_to" : relation),
                shared(text(edge, "confidence").toUpperCase(Locale.ROOT)),
                Double.isFinite(score) ? score : UNSTATED_SCORE));
    }

    CodeGraph finish(String name, Map<String, String> communityNames) {
        if (nodes.isEmpty()) {
            throw new InputException(source, "is not a graphify graph: it has no \"nodes\" with an \"id\"");
        }
        List<GraphNode> ordered = nodes.values().stream()
                .sorted(Comparator.comparing(GraphNode::id))
                .toList();
        Map<String, Integer> positions = new HashMap<>();
        ordered.forEach(node -> positions.put(node.id(), positions.size()));
        List<GraphEdge> edges = new ArrayList<>();
        for (Link link : links) {
            Integer from = positions.get(link.from);
            Integer to = positions.get(link.to);
            if (from == null || to == null) {
                count(Fault.DANGLING);
            } else {
                edges.add(new GraphEdge(from, to, link.relation, link.confidence, link.score));
            }
        }
        edges.sort(Comparator.comparingInt(GraphEdge::from)
                .thenComparingInt(GraphEdge::to)
                .thenComparing(GraphEdge::relation));
        faults.forEach((fault, count) -> warn(NumberFormats.count(count, fault.noun) + " " + fault.words));
        if (edges.isEmpty()) {
            warn("The graph has no edges, so the index has no hubs.");
        }
        if (ordered.stream().allMatch(node -> node.community().isEmpty())) {
            warn("The graph has no communities, so its nodes are grouped by file.");
        }
        return new CodeGraph(name, ordered, edges, communityNames, warnings);
    }

    /** A label must not be able to start a line of its own in the index. */
    static String oneLine(String text) {
        String line = withoutControls(text).strip();
        return line.length() > LONGEST_LABEL ? NumberFormats.excerpt(line, LONGEST_LABEL) : line;
    }

    private static String withoutControls(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (Character.isISOControl(letters[i]) || letters[i] == '\u2028' || letters[i] == '\u2029') {
                letters[i] = ' ';
            }
        }
        return new String(letters);
    }

    private void count(Fault fault) {
        faults.merge(fault, 1, Integer::sum);
    }

    /** The few values that thousands of nodes repeat are held once. */
    private String shared(String text) {
        return sharedText.computeIfAbsent(text, GraphAssembler::oneLine);
    }

    private static String text(JsonNode item, String field) {
        JsonNode value = item.path(field);
        // Tools that pass a graph through a data frame turn community 3 into 3.0.
        return value.isDouble() && value.asDouble() == (double) value.asLong()
                ? Long.toString(value.asLong())
                : value.asText("");
    }
}
