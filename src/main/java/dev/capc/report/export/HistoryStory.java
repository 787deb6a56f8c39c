package dev.capc.report.export;

import dev.capc.advice.Plan;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.policy.Rung;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.CostSection;
import dev.capc.report.versions.VersionsSection;
import dev.capc.support.NumberFormats;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.Move;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The slides that decide how to lay out a prompt that changes. */
final class HistoryStory {
    private static final int MOST_MOVES = 2;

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
        List<String> toDo = new ArrayList<>(plan.steps().stream()
                .filter(step ->
                        step.advised() && EnumSet.of(Rung.LOSSLESS, Rung.TIDIED).contains(step.rung()))
                .map(step -> AdviceWords.work(plan, step) + ".")
                .toList());
        List<String> risks = new ArrayList<>(List.of("Future edits may fall elsewhere than past ones."));
        if (best == Layout.REORDERED) {
            analysis.reordered().moves().stream()
                    .filter(Move::accepted)
                    .limit(MOST_MOVES)
                    .map(VersionsSection::describe)
                    .forEach(toDo::add);
            risks.add(0, VersionsSection.ORDER_WARNING);
        }
        Decision decision = new Decision(
                plan,
                new Decision.Details(risks, toDo),
                new Decision.Details(List.of(analysis.stable().remark()), List.of()));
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
                decision.slide(
                        topic,
                        List.of(
                                CostSection.priceLabel(scenario)
                                        + "The cache is simulated; questions and answers cost extra.",
                                "It assumes " + traffic.describeVolume() + ", "
                                        + traffic.arrivals().describe() + ".",
                                analysis.pace().basis(),
                                "Prices: " + scenario.model().provenance().describe() + ".")));
    }
}
