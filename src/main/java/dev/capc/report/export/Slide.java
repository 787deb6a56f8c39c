package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Traffic;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a presentation. It shows a chart, large figures, lists, or options to choose from.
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
        List<Option> options,
        boolean followsSlider) {
    public record Figure(String value, String caption) {}

    public record Points(String heading, List<String> lines) {}

    /** @param verdict such as "Advised"; empty for none */
    public record Option(
            String name, boolean advised, String verdict, Figure saving, List<String> risks, List<String> work) {
        public List<Points> details() {
            return Stream.of(new Points("Risk", risks), new Points("Work", work))
                    .filter(points -> !points.lines.isEmpty())
                    .toList();
        }
    }

    public static Slide ofOptions(String topic, String title, String assumptions, List<Option> options) {
        return new Slide(topic, title, assumptions, null, List.of(), List.of(), options, false);
    }

    public static Slide ofChart(String topic, String title, String words, Chart chart) {
        return new Slide(topic, title, words, chart, List.of(), List.of(), List.of(), false);
    }

    public static Slide ofFigures(String topic, String title, String words, Figure... figures) {
        return new Slide(topic, title, words, null, List.of(figures), List.of(), List.of(), false);
    }

    public static Slide ofLists(String topic, String title, String words, Points... lists) {
        return new Slide(
                topic,
                title,
                words,
                null,
                List.of(),
                Stream.of(lists).filter(list -> !list.lines.isEmpty()).toList(),
                List.of(),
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

    /** What loses nothing is never added to what may. */
    public static Slide ofLadder(String topic, Plan plan, Chart waterfall) {
        double saving = plan.savingPerYear();
        Step safe = Decision.lastSafe(plan);
        String title = !(saving > 0)
                ? "No step is sure to save anything"
                : safe.equals(plan.advised()) || safe.equals(plan.first())
                        ? "It could cost " + NumberFormats.dollars(plan.costPerMonth()) + " a month, saving "
                                + NumberFormats.dollars(saving) + " a year"
                        : "It could cost " + NumberFormats.dollars(safe.costPerMonth())
                                + " a month with nothing lost, or " + NumberFormats.dollars(plan.costPerMonth())
                                + " with some risk";
        return ofChart(topic, title, waterfall.caption(), waterfall);
    }

    public Slide titled(String changed) {
        return new Slide(topic, changed, words, chart, figures, lists, options, followsSlider);
    }

    public Slide withSlider() {
        return new Slide(topic, title, words, chart, figures, lists, options, true);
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
