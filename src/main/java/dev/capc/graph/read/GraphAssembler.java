package dev.capc.graph.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers nodes and edges as they are read, mends what can be mended, and says what that was. */
final class GraphAssembler {
    private static final int LONGEST_LABEL = 160;
    private static final int LONGEST_PATH = 1024;
    private static final double UNSTATED_SCORE = 0.5;
    private static final Pattern LINE = Pattern.compile("\\s*[Ll]?(\\d{1,9})(?!\\d)");

    private final String source;
    private final Map<String, Place> places = new HashMap<>();
    private final List<Place> defined = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<String, String> sharedText = new HashMap<>();
    private final Map<String, String> tidyPaths = new HashMap<>();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
    private final List<String> warnings = new ArrayList<>();

    /** An id, which an edge may name before its node is read. */
    private static final class Place {
        final String id;

        @Nullable
        GraphNode node;

        int position = -1;

        Place(String id) {
            this.id = id;
        }
    }

    private record Link(Place from, Place to, String relation, String confidence, double score) {}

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
        Place place = place(id);
        if (id.isEmpty() || place.node != null) {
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
        place.node = new GraphNode(
                place.id,
                label.isEmpty() ? oneLine(id) : label,
                shared(text(node, "file_type").toLowerCase(Locale.ROOT)),
                file,
                line,
                shared(text(node, "community")));
        defined.add(place);
    }

    void addEdge(JsonNode edge) {
        // An undirected graph may store an edge backwards; _src and _tgt keep its true direction.
        boolean directed = edge.hasNonNull("_src") && edge.hasNonNull("_tgt");
        String relation = text(edge, "relation");
        double score = edge.path("confidence_score").asDouble(UNSTATED_SCORE);
        links.add(new Link(
                place(text(edge, directed ? "_src" : "source")),
                place(text(edge, directed ? "_tgt" : "target")),
                shared(relation.isEmpty() ? "relates_to" : relation),
                shared(text(edge, "confidence").toUpperCase(Locale.ROOT)),
                Double.isFinite(score) ? score : UNSTATED_SCORE));
    }

    CodeGraph finish(String name, Map<String, String> communityNames) {
        if (defined.isEmpty()) {
            throw new InputException(source, "is not a graphify graph: it has no \"nodes\" with an \"id\"");
        }
        defined.sort(Comparator.comparing(place -> place.id));
        List<GraphNode> ordered = new ArrayList<>(defined.size());
        for (Place place : defined) {
            place.position = ordered.size();
            ordered.add(Objects.requireNonNull(place.node));
        }
        List<GraphEdge> edges = edges();
        faults.forEach((fault, count) -> warn(NumberFormats.count(count, fault.noun) + " " + fault.words));
        if (edges.isEmpty()) {
            warn("The graph has no edges, so the index has no hubs.");
        }
        if (ordered.stream().allMatch(node -> node.community().isEmpty())) {
            warn("The graph has no communities, so its nodes are grouped by file.");
        }
        return new CodeGraph(name, ordered, edges, communityNames, warnings);
    }

    /** In order of their ends. Each node's are gathered by counting, since one sort of them all is slow in a large graph. */
    private List<GraphEdge> edges() {
        int[] next = new int[defined.size() + 1];
        List<GraphEdge> sound = new ArrayList<>(links.size());
        for (Link link : links) {
            if (link.from.position < 0 || link.to.position < 0) {
                count(Fault.DANGLING);
            } else {
                sound.add(new GraphEdge(
                        link.from.position, link.to.position, link.relation, link.confidence, link.score));
                next[link.from.position + 1]++;
            }
        }
        for (int node = 1; node < next.length; node++) {
            next[node] += next[node - 1];
        }
        GraphEdge[] edges = new GraphEdge[sound.size()];
        sound.forEach(edge -> edges[next[edge.from()]++] = edge);
        Comparator<GraphEdge> order = Comparator.comparingInt(GraphEdge::to).thenComparing(GraphEdge::relation);
        for (int node = 0; node < defined.size(); node++) {
            Arrays.sort(edges, node == 0 ? 0 : next[node - 1], next[node], order);
        }
        return Arrays.asList(edges);
    }

    private Place place(String id) {
        return places.computeIfAbsent(id, Place::new);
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
