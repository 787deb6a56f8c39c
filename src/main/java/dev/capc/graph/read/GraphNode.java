package dev.capc.graph.read;

import java.util.Set;

/**
 * One thing in a repository: a file, class, function, comment or idea.
 *
 * @param file as the graph names it, with forward slashes; empty when it names none
 * @param line counted from 1; 0 when unknown
 * @param community empty when the node is in none
 */
public record GraphNode(String id, String label, String kind, String file, int line, String community) {
    private static final Set<String> NOT_CODE = Set.of("document", "paper", "image", "rationale", "concept");

    public boolean isCode() {
        return !NOT_CODE.contains(kind);
    }

    /** Such as {@code app/main.py:16}. */
    public String place() {
        return line == 0 || file.isEmpty() ? file : file + ":" + line;
    }

    /** The label without the marks of a method: {@code send} for {@code .send()}. */
    public String bareLabel() {
        return label.substring(label.startsWith(".") ? 1 : 0, label.length() - (label.endsWith("()") ? 2 : 0));
    }
}
