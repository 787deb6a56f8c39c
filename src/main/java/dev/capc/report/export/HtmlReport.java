package dev.capc.report.export;

import dev.capc.report.Glossary;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Svg;
import dev.capc.support.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One HTML file that needs no network and no script, and prints cleanly. */
public final class HtmlReport {
    private static final int CHART_WIDTH = 470;
    private static final int CHART_HEIGHT = 280;
    private static final int OPENING_CHART_HEIGHT = 220;
    /** Longer tables would bury the findings; the window exports them whole. */
    private static final int MOST_ROWS = 25;

    private final StringBuilder html = new StringBuilder();

    private HtmlReport() {}

    public static String of(String title, LocalDate date, List<Slide> opening, List<Section> sections) {
        HtmlReport report = new HtmlReport();
        report.html
                .append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append(
                        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
        report.element("title", title);
        report.html
                .append("<style>\n")
                .append(new String(UserFiles.resource(HtmlReport.class, "report.css"), StandardCharsets.UTF_8))
                .append("</style></head><body>\n<header>");
        report.element("p", "CAPC Workbench · " + date);
        report.element("h1", title);
        report.html.append("</header>\n");
        report.opening(opening);
        sections.forEach(report::section);
        report.html.append("<section class=\"key\"><h2>What the figures rest on, and what the words mean</h2><dl>");
        Glossary.terms().forEach((term, meaning) -> {
            report.element("dt", term);
            report.element("dd", meaning);
        });
        return report.html.append("</dl></section>\n</body></html>\n").toString();
    }

    /** The slides of the main story, as one page. */
    private void opening(List<Slide> slides) {
        if (slides.isEmpty()) {
            return;
        }
        html.append("<section class=\"opening\">");
        element("h2", slides.get(0).topic());
        for (Slide slide : slides) {
            element("h3", slide.title());
            if (!slide.words().isEmpty()) {
                element("p", slide.words());
            }
            html.append("<div class=\"cards\">");
            slide.figures().forEach(figure -> {
                html.append("<div>");
                element("strong", figure.value());
                element("span", figure.caption());
                html.append("</div>");
            });
            slide.lists().forEach(list -> {
                html.append("<div>");
                points(list);
                html.append("</div>");
            });
            slide.options().forEach(option -> {
                html.append("<div>");
                element("h4", option.name() + (option.verdict().isEmpty() ? "" : " · " + option.verdict()));
                element("strong", option.saving().value());
                element("p", option.saving().caption());
                option.details().forEach(this::points);
                html.append("</div>");
            });
            html.append("</div>\n");
            Optional.ofNullable(slide.chart())
                    .ifPresent(chart -> html.append("<figure>")
                            .append(Svg.of(chart, 2 * CHART_WIDTH + 16, OPENING_CHART_HEIGHT))
                            .append("</figure>\n"));
        }
        html.append("</section>\n");
    }

    private void points(Slide.Points list) {
        element("h4", list.heading());
        html.append("<ul>");
        list.lines().forEach(line -> element("li", line));
        html.append("</ul>");
    }

    private void section(Section section) {
        html.append("<section>");
        element("h2", section.title());
        html.append("<p class=\"headline\">")
                .append(Svg.escape(section.headline()))
                .append("</p>\n<div class=\"charts\">");
        List<Chart> charts = section.charts().stream()
                .filter(chart -> !chart.series().isEmpty())
                .toList();
        for (int i = 0; i < charts.size(); i++) {
            // With an odd number, the first takes a row to itself.
            boolean wide = i == 0 && charts.size() % 2 == 1;
            html.append(wide ? "<figure class=\"wide\">" : "<figure>")
                    .append(Svg.of(charts.get(i), wide ? 2 * CHART_WIDTH + 16 : CHART_WIDTH, CHART_HEIGHT));
            element("figcaption", charts.get(i).caption());
            html.append("</figure>\n");
        }
        html.append("</div>\n");
        if (!section.notes().isEmpty()) {
            html.append("<div class=\"notes\"><h3>Assumptions and notes</h3><ul>");
            section.notes().forEach(note -> element("li", note));
            html.append("</ul></div>\n");
        }
        section.tables().stream().filter(table -> !table.rows().isEmpty()).forEach(this::table);
        html.append("</section>\n");
    }

    private void table(Table table) {
        List<String> classes = IntStream.range(0, table.columns().size())
                .mapToObj(i -> table.isNumeric(i) ? " class=\"number\">" : ">")
                .toList();
        html.append("<table>");
        element(
                "caption",
                table.title()
                        + (table.rows().size() > MOST_ROWS
                                ? ": the first " + MOST_ROWS + " of "
                                        + table.rows().size()
                                : ""));
        html.append("<thead>");
        row("th", table.columns(), classes);
        html.append("</thead><tbody>");
        table.rows().stream()
                .limit(MOST_ROWS)
                .forEach(row -> row("td", row.stream().map(Table.Cell::text).toList(), classes));
        html.append("</tbody></table>\n");
    }

    private void row(String tag, List<String> cells, List<String> classes) {
        html.append("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            html.append('<')
                    .append(tag)
                    .append(classes.get(i))
                    .append(Svg.escape(cells.get(i)))
                    .append("</")
                    .append(tag)
                    .append('>');
        }
        html.append("</tr>\n");
    }

    private void element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(Svg.escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }
}
