package dev.capc.text;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Collects the blocks of a converted document. */
public final class MarkdownBuilder {
    /** Markup nested deeper than this is flattened, which bounds the converters' recursion. */
    public static final int MAX_DEPTH = 120;

    private final StringBuilder out = new StringBuilder();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private boolean inList;

    public void heading(int level, String text) {
        if (!text.isBlank()) {
            paragraph("#".repeat(level) + " " + oneLine(text));
        }
    }

    public void paragraph(String text) {
        if (!text.isBlank()) {
            out.append(out.isEmpty() ? "" : "\n").append(text.strip()).append('\n');
            inList = false;
        }
    }

    public void item(String text) {
        if (!text.isBlank()) {
            out.append(out.isEmpty() || inList ? "- " : "\n- ")
                    .append(oneLine(text))
                    .append('\n');
            inList = true;
        }
    }

    public void code(String text) {
        String fence = text.contains("```") ? "~~~~" : "```";
        paragraph(text.isBlank() ? "" : fence + "\n" + text.stripTrailing() + "\n" + fence);
    }

    public void table(List<List<String>> rows) {
        StringBuilder table = new StringBuilder();
        for (List<String> row : rows) {
            boolean header = table.isEmpty();
            row.forEach(cell ->
                    table.append("| ").append(oneLine(cell).replace("|", "\\|")).append(' '));
            table.append("|\n").append(header ? "| --- ".repeat(row.size()) + "|\n" : "");
        }
        paragraph(table.toString());
    }

    /** Sets text aside, and remembers that it stood here. */
    public void leaveOut(LeftOut.Kind kind, String text) {
        if (!text.isBlank()) {
            leftOut.add(new LeftOut(out.length(), kind, text.strip()));
        }
    }

    /** If all was set aside, that was the content. */
    public SourceText source(String place, String name) {
        Limits.requireSize(place, out.length(), Limits.DOCUMENT_BYTES);
        if (out.isEmpty() && leftOut.isEmpty()) {
            throw new InputException(place, "is empty: it has no text");
        }
        return out.isEmpty()
                ? new SourceText(
                        name,
                        leftOut.stream().map(LeftOut::text).collect(Collectors.joining("\n\n", "", "\n")),
                        Syntax.PROSE)
                : new SourceText(name, text(), Syntax.PROSE, leftOut, 0);
    }

    public String text() {
        return out.toString();
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
