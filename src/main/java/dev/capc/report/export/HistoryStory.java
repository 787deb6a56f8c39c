package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostSection;
import dev.capc.report.versions.VersionsAdvice;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.NumberFormats;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.Move;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.ArrayList;
import java.util.List;

/** The slides that decide how to lay out a prompt that changes. */
final class HistoryStory {
    private static final int MOST_MOVES = 4;

    private HistoryStory() {}

    static List<Slide> of(VersionsAnalysis analysis) {
        String topic = "Simulated input cost of " + VersionsSection.describe(analysis);
        Scenario scenario = analysis.scenario();
        Traffic traffic = scenario.traffic();
        Layout best = analysis.best();
        Plan plan = analysis.plan();
        double saving = plan.savingPerYear();
        Chart layouts = VersionsSection.costChart(analysis);
        Chart changes = VersionsSection.heatMap(analysis);
        List<String> toDo = new ArrayList<>(List.of(VersionsAdvice.headline(analysis)));
        List<String> risks = new ArrayList<>(List.of(
                "Future edits may fall elsewhere than past ones.",
                "The cache is simulated; questions and answers cost extra."));
        if (best == Layout.REORDERED) {
            analysis.reordered().moves().stream()
                    .filter(Move::accepted)
                    .limit(MOST_MOVES)
                    .map(VersionsSection::describe)
                    .forEach(toDo::add);
            risks.add(0, VersionsSection.ORDER_WARNING);
        }
        if (analysis.stable().ratio() > 1) {
            risks.add(0, analysis.stable().remark());
        }
        return List.of(
                Slide.ofToday(
                        topic,
                        plan.today() == Plan.Today.UNCACHED ? "this prompt, uncached," : "this prompt, cached whole,",
                        plan.todayPerMonth(),
                        traffic.callsPerDay(),
                        CostSection.priceLabel(scenario)
                                + "It changes from version to version, and a provider reuses a prompt only up to its first change."),
                Slide.ofChart(
                        topic,
                        saving > 0
                                ? "It could cost " + NumberFormats.dollars(plan.costPerMonth()) + " a month, saving "
                                        + NumberFormats.dollars(saving) + " a year"
                                : "No other layout would save anything",
                        layouts.caption(),
                        layouts),
                Slide.ofChart(topic, "What breaks the cache", changes.caption(), changes),
                Slide.ofLists(
                        topic,
                        saving > 0
                                ? "Decide: "
                                        + (best == Layout.REORDERED
                                                ? "reorder and cache it"
                                                : best == Layout.UNCACHED ? "send it uncached" : "cache it")
                                        + ", to save " + NumberFormats.dollars(saving) + " a year"
                                : "Decide: change nothing",
                        CostSection.priceLabel(scenario),
                        new Slide.Points("What to do", toDo),
                        new Slide.Points(
                                "What it assumes",
                                List.of(
                                        traffic.describeVolume() + ", "
                                                + traffic.arrivals().describe() + ".",
                                        analysis.pace().basis(),
                                        "Prices of " + scenario.model().id() + ": "
                                                + scenario.model().provenance().describe() + ".")),
                        new Slide.Points("What could go wrong", risks)));
    }
}
