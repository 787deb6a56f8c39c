package dev.capc.report.tools;

import dev.capc.cost.Strategy;
import dev.capc.cost.ZoneMap;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.cost.CostCharts;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;
import dev.capc.tools.ToolPlan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The charts of a tool plan. What does not depend on the slider is worked out once. */
public final class ToolCharts {
    /** Deferring is CAPC + lookup for tools, and has its colour. */
    public static final Ink INK = Ink.of(Strategy.CAPC_LOOKUP);

    private final Analysis analysis;
    private final ToolAdvice advice;
    private final ToolPlan plan;
    private final ZoneMap zones;
    private final List<Series> costs;
    private final List<Series> tradeOffs;
    private final List<String> warnings;
    private final List<String> findings;
    private final ToolRows rows;

    /**
     * Everything that follows the slider.
     *
     * @param ratio where the thumb stands
     * @param choice how it would be sent, which at the advised point is the advice itself
     */
    public record At(
            ToolCharts charts, double ratio, Loadout loadout, Choice choice, List<Chart> drawn, ToolRows rows) {
        public boolean isAdvice() {
            return choice.equals(charts.analysis.advised());
        }
    }

    public ToolCharts(Analysis analysis, ToolAdvice advice) {
        this.analysis = analysis;
        this.advice = advice;
        plan = advice.loadout().plan();
        zones = plan.zones();
        rows = ToolRows.of(advice.loadout());
        warnings = ToolWords.warnings(plan);
        findings = ToolFindings.onUse(plan.index());
        List<Split> sweep = plan.sweep();
        List<Split> frontier = plan.frontier();
        Split all = plan.allLoaded();
        costs = List.of(
                new Series(
                        "All loaded",
                        Ink.of(Strategy.CACHE_ONLY),
                        Series.Style.LINE,
                        List.of(Point.of(1, all.costPerMonth()), Point.of(plan.maxRatio(), all.costPerMonth()))),
                new Series(
                        "Deferred",
                        INK,
                        Series.Style.LINE,
                        sweep.stream()
                                .map(split -> Point.of(split.ratio(), split.costPerMonth())
                                        .noted(ToolWords.split(split))
                                        .keyed(split))
                                .toList()));
        tradeOffs = List.of(
                new Series(
                        "",
                        Ink.MUTED,
                        Series.Style.DASHED,
                        frontier.stream().map(ToolCharts::tradeOff).toList()),
                new Series(
                        "Deferred",
                        INK,
                        Series.Style.FAINT_DOTS,
                        sweep.stream()
                                .filter(split -> split.deferred() > 0 && !frontier.contains(split))
                                .map(ToolCharts::tradeOff)
                                .toList()),
                new Series(
                        "Deferred",
                        INK,
                        Series.Style.DOTS,
                        frontier.stream()
                                .filter(split -> split.deferred() > 0)
                                .map(ToolCharts::tradeOff)
                                .toList()),
                new Series("All loaded", Ink.of(Strategy.CACHE_ONLY), Series.Style.DOTS, List.of(tradeOff(all))));
    }

    public ZoneMap zones() {
        return zones;
    }

    public ToolAdvice advice() {
        return advice;
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<String> findings() {
        return findings;
    }

    public double advisedRatio() {
        return advice.advised() ? advice.loadout().split().sliderRatio() : 1;
    }

    /** @param asked null for the advice */
    public At at(@Nullable Double asked) {
        double ratio = asked == null ? advisedRatio() : Math.min(asked, plan.maxRatio());
        Split advised = advice.advised() ? advice.loadout().split() : plan.allLoaded();
        Loadout loadout = new Loadout(plan, asked == null ? advised : plan.at(ratio));
        return new At(
                this,
                ratio,
                loadout,
                loadout.split().equals(advised) ? analysis.advised() : Choice.of(loadout),
                List.of(costByRatio(ratio), frontier(loadout.split())),
                rows.under(loadout));
    }

    private Chart costByRatio(double ratio) {
        List<Chart.Guide> guides = new ArrayList<>(CostCharts.zoneBands(zones));
        guides.add(new Chart.AtX(ratio, "r = " + NumberFormats.ratio(ratio)));
        return new Chart(
                "Cost as tools are deferred",
                "estimated",
                "Fewer tools in the cached prefix cost less on every call, until the searches for the others cost more than that saves.",
                CostCharts.ratioAxis(plan.maxRatio()),
                Axis.linear("$ a month", Unit.DOLLARS),
                costs,
                guides);
    }

    public Chart frontier(Split selected) {
        return new Chart(
                        "Cost against extra calls",
                        plan.index().past().showUse() ? "estimated from past tasks" : "estimated; searches assumed",
                        "Each mark is one number of loaded tools: lower is cheaper, and further left takes fewer searches. The dashed line joins the best deals. "
                                + ToolWords.UNMEASURED,
                        Axis.linear("Extra calls a task (dashed: the best deals)", Unit.RATIO),
                        Axis.linear("$ a month", Unit.DOLLARS),
                        tradeOffs,
                        List.of())
                .with(List.of(new Series("", Ink.TEXT, Series.Style.RINGS, List.of(tradeOff(selected)))));
    }

    private static Point tradeOff(Split split) {
        return Point.of(split.extraCalls(), split.costPerMonth())
                .noted(ToolWords.split(split))
                .keyed(split);
    }
}
