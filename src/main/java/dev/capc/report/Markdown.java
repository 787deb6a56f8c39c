package dev.capc.report;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A section for a pull request. Every text is escaped, so that none becomes a link, a mention, a formula or markup. */
public final class Markdown {
    private Markdown() {}

    public static String of(Section section) {
        StringBuilder page =
                new StringBuilder("### " + escaped(section.title()) + "\n\n" + escaped(section.headline()) + "\n");
        for (Table table : section.tables()) {
            page.append('\n')
                    .append(row(table.columns().stream().map(Markdown::escaped)))
                    .append(row(IntStream.range(0, table.columns().size())
                            .mapToObj(column -> table.isNumeric(column) ? "---:" : "---")));
            table.rows().forEach(cells -> page.append(row(cells.stream().map(cell -> escaped(cell.text())))));
        }
        page.append(section.notes().isEmpty() ? "" : "\n");
        section.notes().forEach(note -> page.append("- ").append(escaped(note)).append('\n'));
        return page.toString();
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** GitHub finds mentions, issue numbers and addresses after it has read the escapes, so a joiner of no width breaks those. */
    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                .strip()
                .replaceAll("[\\\\`*_\\[\\]<>|~#!$&]|^[-+=]|(?<=^\\d{1,9})[.)](?= )", "\\\\$0")
                .replaceAll("(?i)[@#]|:(?=\\S)|(?<=www)\\.|(?<=\\bgh)-", "$0\u2060");
    }
}
