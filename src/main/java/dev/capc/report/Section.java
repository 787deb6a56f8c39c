package dev.capc.report;

import dev.capc.report.chart.Chart;
import java.util.List;

/**
 * What one pane has to say, for the report, the presentation and the terminal.
 *
 * @param headline the finding, in one or two plain sentences
 * @param notes assumptions and warnings: what the figures rest on
 */
public record Section(String title, String headline, List<Chart> charts, List<Table> tables, List<String> notes) {
    public Section {
        charts = List.copyOf(charts);
        tables = List.copyOf(tables);
        notes = List.copyOf(notes);
    }

    /** For a terminal, without the charts. */
    public String text() {
        StringBuilder text = new StringBuilder(title + "\n\n" + headline + "\n");
        tables.stream()
                .filter(table -> !table.rows().isEmpty())
                .forEach(table -> text.append('\n').append(table.text()));
        text.append(notes.isEmpty() ? "" : "\n");
        notes.forEach(note -> text.append("- ").append(note).append('\n'));
        return text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }
}
