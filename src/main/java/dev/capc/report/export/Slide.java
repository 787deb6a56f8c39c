package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.cost.Traffic;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a presentation. It shows a chart, large figures, or lists.
 *
 * @param topic a small line above the title
 * @param followsSlider whether moving r changes it
 */
public record Slide(
        String topic,
        String title,
        String words,
        @Nullable Chart chart,
        List<Figure> figures,
        List<Points> lists,
        boolean followsSlider) {
    public record Figure(String value, String caption) {}

    public record Points(String heading, List<String> lines) {}

    public static Slide ofChart(String topic, String title, String words, Chart chart) {
        return new Slide(topic, title, words, chart, List.of(), List.of(), false);
    }

    public static Slide ofFigures(String topic, String title, String words, Figure... figures) {
        return new Slide(topic, title, words, null, List.of(figures), List.of(), false);
    }

    public static Slide ofLists(String topic, String title, String words, Points... lists) {
        return new Slide(
                topic,
                title,
                words,
                null,
                List.of(),
                Stream.of(lists).filter(list -> !list.lines.isEmpty()).toList(),
                false);
    }

    /** What it costs today: the opening of every story. */
    public static Slide ofToday(String topic, String subject, double perMonth, double callsPerDay, String words) {
        return ofFigures(
                topic,
                Double.isNaN(perMonth)
                        ? "Today " + subject + " is too long to send"
                        : "Today " + subject + " costs " + NumberFormats.dollars(perMonth) + " a month",
                words,
                new Figure(
                        callsPerDay < 10 ? NumberFormats.ratio(callsPerDay) : NumberFormats.count(callsPerDay),
                        "calls a day"),
                new Figure(NumberFormats.dollars(perMonth), "a month"),
                new Figure(NumberFormats.dollars(perMonth * Traffic.MONTHS_PER_YEAR), "a year"));
    }

    public static Slide ofLadder(String topic, Plan ladder, Chart waterfall) {
        double saving = ladder.savingPerYear();
        return ofChart(
                topic,
                saving > 0
                        ? "It could cost " + NumberFormats.dollars(ladder.costPerMonth()) + " a month, saving "
                                + NumberFormats.dollars(saving) + " a year"
                        : "No step is sure to save anything",
                waterfall.caption(),
                waterfall);
    }

    public Slide withSlider() {
        return new Slide(topic, title, words, chart, figures, lists, true);
    }

    /** A slide for each chart of a section, for the appendix. */
    public static List<Slide> of(Section section) {
        List<Slide> slides = new ArrayList<>();
        for (Chart chart : section.charts()) {
            if (!chart.series().isEmpty()) {
                // The finding leads once. Over a later chart it would be read as that chart's.
                slides.add(ofChart(
                        section.title(),
                        slides.isEmpty() ? section.headline() : chart.title(),
                        chart.caption(),
                        chart));
            }
        }
        return slides.isEmpty() && section.tables().isEmpty()
                ? List.of(ofFigures(section.title(), section.headline(), ""))
                : slides;
    }
}
