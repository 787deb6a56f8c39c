package dev.capc.graph.search;

import dev.capc.graph.read.GraphNode;
import dev.capc.support.NumberFormats;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lines of one source file. Line numbers count from 1. */
record SourceLines(List<String> lines) {
    static final int EXCERPT = 40;
    static final SourceLines NONE = new SourceLines(List.of());

    /** Annotations and decorators may stand between a node's line and its name. */
    private static final int NAME_WITHIN = 8;

    private static final int LONGEST_LINE = 240;
    private static final int COMMENT_LINES = 10;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");
    private static final Pattern COMMENT = Pattern.compile("\\s*(/\\*|\\*|//|#|--)");

    /** Where the node is now: its own line, else the nearest that holds its name; 0 when it is not in the file. */
    int locate(GraphNode node) {
        String name = node.bareLabel();
        int stated = Math.max(1, node.line());
        if (lines.isEmpty()
                || !node.isCode()
                || !NAME.matcher(name).matches()
                || (name.equals(node.id()) && !mentions(node))) {
            return stated <= lines.size() ? stated : 0;
        }
        Pattern word = Pattern.compile("(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])");
        IntPredicate holds = line -> lines.get(line - 1).contains(name)
                && word.matcher(lines.get(line - 1)).find();
        if (node.line() > 0
                && IntStream.range(stated, Math.min(lines.size() + 1, stated + NAME_WITHIN))
                        .anyMatch(holds)) {
            return stated;
        }
        return IntStream.rangeClosed(1, lines.size())
                .filter(holds)
                .boxed()
                .min(Comparator.comparingInt(line -> Math.abs(line - stated)))
                .orElse(0);
    }

    boolean mentions(GraphNode node) {
        String name = node.bareLabel();
        return lines.stream().anyMatch(line -> line.contains(name));
    }

    /** Overlong lines, such as those of minified code, are cut. */
    String text(int from, int count) {
        return lines.subList(Math.min(lines.size(), from - 1), Math.min(lines.size(), from - 1 + count)).stream()
                .map(line -> line.length() > LONGEST_LINE ? NumberFormats.excerpt(line, LONGEST_LINE) : line)
                .collect(Collectors.joining("\n"));
    }

    /** The first line of the comment that ends just above a line; that line itself when there is none. */
    int commentStart(int line) {
        int start = line;
        while (start > 1
                && line - start < COMMENT_LINES
                && COMMENT.matcher(lines.get(start - 2)).lookingAt()) {
            start--;
        }
        return start;
    }
}
