package dev.capc.report.measure;

import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.measure.outside.PaperResults;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The paper's LongBench bills beside what our cost model predicts for them. */
public final class PaperGridSection {
    public static final String TITLE = "Paper: LongBench grid, beside our prediction";

    private static final String BASIS = "measured elsewhere; estimated";

    private PaperGridSection() {}

    public static Section of(PaperResults paper) {
        List<PaperResults.GridCost> costs = paper.gridBesidePrediction();
        Traffic traffic = PaperResults.gridScenario().traffic();
        return new Section(
                TITLE,
                "CAPC was the cheapest in " + paper.cellsWonBy(Strategy.CAPC, PaperResults.GridCost::billed)
                        + " of the paper's " + paper.grid().size()
                        + " cases, and our model predicts that in "
                        + paper.cellsWonBy(Strategy.CAPC, PaperResults.GridCost::predicted)
                        + ". Over its " + costs.size() + " bills, our predictions are off by "
                        + NumberFormats.percent(paper.meanGridError()) + " on average.",
                List.of(agreement(costs), byRatio(costs)),
                List.of(table(costs)),
                List.of(
                        paper.credit(),
                        "Predictions use the paper's setting, whatever the scenario: Sonnet 4.6, its two tiers, and runs of "
                                + traffic.calls() + " calls. It gives no query or answer size; " + traffic.queryTokens()
                                + " and " + traffic.outputTokens() + " tokens were chosen to fit.",
                        "The paper's Vanilla bills imply more tokens than its stated document sizes, which is why most predictions are low."));
    }

    private static List<Series> perStrategy(
            List<PaperResults.GridCost> costs, Series.Style style, Function<PaperResults.GridCost, Point> place) {
        return Arrays.stream(Strategy.values())
                .map(strategy -> new Series(
                        strategy.label(),
                        Ink.of(strategy),
                        style,
                        costs.stream()
                                .filter(cost -> cost.strategy() == strategy)
                                .map(place)
                                .toList()))
                .toList();
    }

    private static Chart agreement(List<PaperResults.GridCost> costs) {
        DoubleSummaryStatistics range = costs.stream()
                .flatMapToDouble(cost -> DoubleStream.of(cost.billed(), cost.predicted()))
                .summaryStatistics();
        return new Chart(
                        "Paper's bills against our prediction",
                        "",
                        "Each mark is one bill in the paper, placed by our estimate of it. On the dashed line the two agree.",
                        Axis.log("Our estimate, a query", Unit.DOLLARS),
                        Axis.log("Billed in the paper", Unit.DOLLARS),
                        perStrategy(
                                costs,
                                Series.Style.HOLLOW_DOTS,
                                cost -> Point.of(cost.predicted(), cost.billed())
                                        .noted(NumberFormats.count(cost.tokens(), "token") + ", r = "
                                                + NumberFormats.ratio(cost.ratio()))),
                        List.of())
                .with(List.of(new Series(
                        "Equal",
                        Ink.MUTED,
                        Series.Style.DASHED,
                        List.of(Point.of(range.getMin(), range.getMin()), Point.of(range.getMax(), range.getMax())))));
    }

    /** The smallest document, where the fall into the hot tier shows. */
    private static Chart byRatio(List<PaperResults.GridCost> all) {
        List<PaperResults.GridCost> costs = all.stream()
                .filter(cost -> cost.tokens() == all.get(0).tokens())
                .toList();
        return new Chart(
                        "At " + NumberFormats.count(all.get(0).tokens(), "token"),
                        BASIS,
                        "Marks are the paper's bills, and dashed lines our estimates. Past a ratio of 3 the shortened text is cached less reliably, and costs more.",
                        Axis.linear("Ratio r (marks: the paper; dashes: our estimate)", Unit.RATIO)
                                .between(1.5, 6.5),
                        Axis.log("Cost of a query", Unit.DOLLARS),
                        perStrategy(
                                costs,
                                Series.Style.HOLLOW_DOTS,
                                cost -> Point.of(cost.ratio(), cost.billed()).noted("billed in the paper")),
                        List.of())
                .with(perStrategy(
                        costs,
                        Series.Style.DASHED,
                        cost -> Point.of(cost.ratio(), cost.predicted()).noted("our estimate")));
    }

    private static Table table(List<PaperResults.GridCost> costs) {
        return new Table(
                "LongBench grid",
                List.of("Document tokens", "Ratio", "Strategy", "Billed in the paper", "Our estimate", "Difference"),
                costs.stream()
                        .map(cost -> List.of(
                                Table.Cell.of(Unit.COUNT, cost.tokens()),
                                Table.Cell.of(Unit.RATIO, cost.ratio()),
                                Table.Cell.of(cost.strategy().label()),
                                Table.Cell.of(Unit.DOLLARS, cost.billed()),
                                Table.Cell.of(Unit.DOLLARS, cost.predicted()),
                                MeasureCells.change(cost.error())))
                        .toList());
    }
}
