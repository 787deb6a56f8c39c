package dev.capc.report.export;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.Outcome;
import dev.capc.analysis.RatioPoint;
import dev.capc.cost.Strategy;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.text.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a presentation.
 *
 * @param topic a small line above the title
 * @param chart null on the opening slide, which has large figures in its place
 * @param followsSlider whether moving r changes it
 */
public record Slide(
        String topic, String title, String words, @Nullable Chart chart, List<Figure> figures, boolean followsSlider) {
    public record Figure(String value, String caption) {}

    /** The story of one document, in the order that someone new to caching needs it. */
    public static List<Slide> of(Analysis analysis, RatioPoint point, List<Chart> costCharts) {
        String topic = "Estimate for " + CostSection.describe(analysis);
        Outcome best = analysis.recommendation().choice();
        Double kept = best.quality();
        List<Slide> slides = new ArrayList<>(List.of(new Slide(
                topic,
                "What does this prompt cost, and what could it cost?",
                "The text is sent, and paid for, with every question. Providers charge far less for text that they have just seen (caching), and "
                        + "a shorter text costs less too (compression). "
                        + (best.strategy() == Strategy.VANILLA
                                ? "Here neither pays."
                                : "The best choice here is " + best.strategy().label() + ": "
                                        + best.strategy().meaning() + "."),
                null,
                List.of(
                        new Figure(NumberFormats.dollars(analysis.vanilla().costPerMonth()), "a month, sent whole"),
                        new Figure(
                                NumberFormats.dollars(best.costPerMonth()),
                                "a month at best, "
                                        + NumberFormats.percent(1
                                                - best.costPerMonth()
                                                        / analysis.vanilla().costPerMonth())
                                        + " less"),
                        new Figure(
                                kept == null ? "?" : NumberFormats.percent(kept),
                                "of answers kept, "
                                        + analysis.subject().qualityBasis().label())),
                false)));
        List<String> questions = List.of(
                "Is shorter always cheaper?",
                "How often is the cache used?",
                "When does caching pay for itself?",
                "What do we give up?");
        Chart ways = CostCharts.fiveWays(point, analysis.subject().qualityBasis());
        slides.add(new Slide(topic, "Five ways to send it", ways.caption(), ways, List.of(), true));
        for (int i = 0; i < costCharts.size(); i++) {
            if (!costCharts.get(i).series().isEmpty()) {
                slides.add(new Slide(
                        topic, questions.get(i), costCharts.get(i).caption(), costCharts.get(i), List.of(), true));
            }
        }
        return slides;
    }

    public static List<Slide> of(Section section) {
        List<Slide> slides = new ArrayList<>();
        for (Chart chart : section.charts()) {
            if (!chart.series().isEmpty()) {
                // The finding leads once. Over a later chart it would be read as that chart's.
                String headline = slides.isEmpty() ? section.headline() : chart.title();
                slides.add(new Slide(section.title(), headline, chart.caption(), chart, List.of(), false));
            }
        }
        return slides.isEmpty()
                ? List.of(new Slide(section.title(), section.headline(), "", null, List.of(), false))
                : slides;
    }
}
