package dev.capc.graph.search;

import dev.capc.graph.read.GraphNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A node that matches a question.
 *
 * @param file with {@code line}, where it is now; where the graph puts it, when its source was not found
 * @param excerpt empty when its source was not found
 */
public record GraphHit(GraphNode node, String file, int line, String excerpt) {
    public String place() {
        return line == 0 || file.isEmpty() ? file : file + ":" + line;
    }

    /** As it is sent. The fence is longer than any inside the source, so that source cannot close it. */
    public String text() {
        String fence = "```";
        while (excerpt.contains(fence)) {
            fence += "`";
        }
        return "### " + node.label() + (file.isEmpty() ? "" : " (" + place() + ")") + "\n"
                + (excerpt.isEmpty() ? "" : fence + "\n" + excerpt + "\n" + fence + "\n");
    }

    /** The excerpt with its line numbers. */
    public String numbered() {
        List<String> lines = excerpt.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> String.format(Locale.ROOT, "%4d  %s\n", line + i, lines.get(i)))
                .collect(Collectors.joining());
    }

    public static String text(List<GraphHit> hits) {
        return hits.stream().map(hit -> hit.text() + "\n").collect(Collectors.joining());
    }
}
