package dev.capc.text.extract;

import java.util.List;

/** Collects the blocks of a converted document. */
final class MarkdownBuilder {
    /** Markup nested deeper than this is flattened, which bounds the converters' recursion. */
    static final int MAX_DEPTH = 120;

    private final StringBuilder out = new StringBuilder();
    private boolean inList;

    void heading(int level, String text) {
        if (!text.isBlank()) {
            paragraph("#".repeat(level) + " " + oneLine(text));
        }
    }

    void paragraph(String text) {
        if (!text.isBlank()) {
            out.append(out.isEmpty() ? "" : "\n").append(text.strip()).append('\n');
            inList = false;
        }
    }

    void item(String text) {
        if (!text.isBlank()) {
            out.append(out.isEmpty() || inList ? "- " : "\n- ")
                    .append(oneLine(text))
                    .append('\n');
            inList = true;
        }
    }

    void code(String text) {
        String fence = text.contains("```") ? "~~~~" : "```";
        paragraph(text.isBlank() ? "" : fence + "\n" + text.stripTrailing() + "\n" + fence);
    }

    void table(List<List<String>> rows) {
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            boolean header = table.isEmpty();
            row.forEach(cell ->
                    table.append("| ").append(oneLine(cell).replace("|", "\\|")).append(' '));
            table.append("|\n").append(header ? "| --- ".repeat(row.size()) + "|\n" : "");
        }
        paragraph(table.toString());
    }

    String text() {
        return out.toString();
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
