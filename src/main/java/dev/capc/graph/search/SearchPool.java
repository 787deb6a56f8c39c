package dev.capc.graph.search;

import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.GraphNode;
import dev.capc.graph.read.SourcePaths;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.search.TermIndex;
import dev.capc.text.search.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes that a question can find, each with the words it is found by and the place of its source. */
public final class SearchPool {
    /** Enough for a comment and a signature. The model's time grows with the length. */
    private static final int GIST_LENGTH = 320;

    /**
     * @param line where the node is now; 0 when its source was not found
     * @param gist the name, file and opening, which is what the model reads
     */
    record Item(GraphNode node, @Nullable Path file, int line, String gist) {}

    private final @Nullable SourceFolder folder;
    private final List<Item> items = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final TermIndex terms;

    public SearchPool(FolderProfile profile, @Nullable Path source, Progress progress) {
        folder = source == null ? null : new SourceFolder(source);
        Map<String, List<GraphNode>> byFile = profile.graph().nodes().stream()
                .filter(node -> profile.use(node) != FolderUse.DROP)
                .collect(Collectors.groupingBy(GraphNode::file, TreeMap::new, Collectors.toList()));
        Set<String> allFiles =
                profile.graph().nodes().stream().map(GraphNode::file).collect(Collectors.toSet());
        List<String> passages = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        List<String> moved = new ArrayList<>();
        double done = 0;
        for (Map.Entry<String, List<GraphNode>> file : byFile.entrySet()) {
            progress.report("Reading the source", done++ / byFile.size());
            SourceFolder.Found found = folder == null || file.getKey().isEmpty()
                    ? null
                    : folder.find(file.getKey(), progress).orElse(null);
            SourceLines lines = found == null ? SourceLines.NONE : read(found.path());
            if (folder != null
                    && found != null
                    && found.moved()
                    && (allFiles.contains(folder.relative(found.path())) || !isSameFile(file.getValue(), lines))) {
                lines = SourceLines.NONE;
            }
            if (lines.lines().isEmpty()) {
                missing.add(file.getKey());
            } else if (found != null && found.moved()) {
                moved.add(file.getKey());
            }
            add(file.getValue(), found == null || lines.lines().isEmpty() ? null : found.path(), lines, passages);
        }
        terms = new TermIndex(passages.size(), passages::get);
        missing.remove("");
        warn(missing, moved);
    }

    /** A namesake elsewhere is taken for a moved file only if it holds something that the graph says it does. */
    private static boolean isSameFile(List<GraphNode> nodes, SourceLines lines) {
        List<GraphNode> named = nodes.stream()
                .filter(node -> node.isCode() && !node.file().endsWith(node.label()))
                .toList();
        return named.isEmpty() || named.stream().anyMatch(lines::mentions);
    }

    private void add(List<GraphNode> nodes, @Nullable Path file, SourceLines lines, List<String> passages) {
        int[] located = nodes.stream().mapToInt(lines::locate).toArray();
        TreeSet<Integer> starts = Arrays.stream(located).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int i = 0; i < located.length; i++) {
            GraphNode node = nodes.get(i);
            int line = located[i];
            String own = "";
            if (line > 0) {
                // A node's own text runs from its comment to the comment of the next.
                Integer next = starts.higher(line);
                int end = Math.min(
                        line + SourceLines.EXCERPT,
                        next == null ? Integer.MAX_VALUE : Math.max(line + 1, lines.commentStart(next)));
                own = lines.text(lines.commentStart(line), end - lines.commentStart(line));
            }
            String heading = words(node.label()) + " in "
                    + words(SourcePaths.name(node.file()).split("\\.", -1)[0]);
            items.add(new Item(node, file, line, NumberFormats.excerpt(heading + ": " + words(own), GIST_LENGTH)));
            passages.add(node.label() + " " + node.file() + " " + own);
        }
    }

    private static String words(String code) {
        StringJoiner words = new StringJoiner(" ");
        Terms.words(code, (start, end) -> words.add(code.substring(start, end)));
        return words.toString();
    }

    private void warn(List<String> missing, List<String> moved) {
        if (folder == null) {
            warnings.add(
                    "No source folder is open, so nodes are found by name alone, and requests and costs include no source.");
            return;
        }
        if (!missing.isEmpty()) {
            warnings.add(NumberFormats.count(missing.size(), "source file")
                    + " could not be read in the chosen folder, such as " + missing.get(0)
                    + "; requests and costs leave that source out.");
        }
        if (!moved.isEmpty()) {
            warnings.add(NumberFormats.count(moved.size(), "source file") + " had moved, such as " + moved.get(0)
                    + ": found by name.");
        }
        long shifted = items.stream()
                .filter(item -> item.file != null && item.node.line() > 0 && item.line != item.node.line())
                .count();
        if (shifted > 0) {
            warnings.add(
                    NumberFormats.count(shifted, "node")
                            + " no longer at the line that the graph gives: looked for by name. Run graphify again to be sure.");
        }
    }

    private SourceLines read(@Nullable Path file) {
        return folder == null || file == null ? SourceLines.NONE : new SourceLines(folder.lines(file));
    }

    /** Reads the file afresh, so that no source is held in memory. */
    GraphHit hit(Item item) {
        if (folder == null || item.file == null || item.line == 0) {
            return new GraphHit(item.node, item.node.file(), item.node.line(), "");
        }
        SourceLines lines = read(item.file);
        int line = lines.locate(item.node);
        return new GraphHit(
                item.node,
                folder.relative(item.file),
                line == 0 ? item.line : line,
                line == 0 ? "" : lines.text(line, SourceLines.EXCERPT));
    }

    List<Item> items() {
        return items;
    }

    double[] wordScores(String query) {
        return terms.scores(query);
    }

    List<String> warnings() {
        return warnings;
    }
}
