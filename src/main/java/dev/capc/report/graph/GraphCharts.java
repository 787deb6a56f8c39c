package dev.capc.report.graph;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.ZoneMap;
import dev.capc.graph.compare.Approach;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphIndex;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.index.IndexPart;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.cost.CostCharts;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The charts of a code graph. */
public final class GraphCharts {
    private static final int CURVE_POINTS = 80;

    private GraphCharts() {}

    public static Ink ink(Approach approach) {
        return switch (approach) {
            case NO_GRAPH -> Ink.of(Strategy.VANILLA);
            case CACHE_ALL -> Ink.of(Strategy.CACHE_ONLY);
            case EMBEDDING -> Ink.of(Strategy.QUERY_AWARE);
            case GRAPHIFY -> Ink.TEXT;
            case CAPC -> Ink.of(Strategy.CAPC);
        };
    }

    public static Ink ink(IndexPart part) {
        return switch (part) {
            case HUBS -> Ink.PURPLE;
            case COMMUNITIES -> Ink.AMBER;
            case EDGES -> Ink.SKY;
        };
    }

    /** The points are keyed by their ratio. */
    public static Chart composition(GraphPlan plan) {
        List<Double> ratios = plan.ratios();
        List<Series> series = new ArrayList<>();
        series.add(new Series(
                "Opening",
                Ink.GREY,
                Series.Style.BARS,
                IntStream.range(0, ratios.size())
                        .mapToObj(i -> Point.of(plan.index().openingTokens(ratios.get(i)), i))
                        .toList()));
        for (IndexPart part : IndexPart.values()) {
            series.add(new Series(
                    part.label(),
                    ink(part),
                    Series.Style.BARS,
                    IntStream.range(0, ratios.size())
                            .mapToObj(i -> {
                                GraphIndex.Share share = plan.index().share(part, ratios.get(i));
                                return Point.of(share.tokens(), i)
                                        .noted(NumberFormats.count(share.entries()) + " entries: " + part.meaning())
                                        .keyed(ratios.get(i));
                            })
                            .toList()));
        }
        Scenario scenario = plan.scenario();
        return new Chart(
                "What the index is made of",
                scenario.model().tokenizer().basis(),
                "The index is a summary of the code that is sent with every question. Each bar is one size of it. A bar that ends left of the line is too small for the provider to cache reliably.",
                Axis.linear("Tokens", Unit.COUNT),
                Axis.of(
                        "",
                        ratios.stream()
                                .map(ratio ->
                                        (ratio == plan.ratio() ? "now: r = " : "r = ") + NumberFormats.ratio(ratio))
                                .toList()),
                series,
                scenario.model().caches()
                        ? List.of(new Chart.AtX(
                                scenario.safeTokens(),
                                "Caches reliably from " + NumberFormats.count(scenario.safeTokens())))
                        : List.of());
    }

    public static Chart cost(GraphComparison comparison) {
        GraphPlan plan = comparison.plan();
        ZoneMap zones = plan.zones();
        List<Double> ratios = DoubleStream.concat(
                        IntStream.rangeClosed(0, CURVE_POINTS)
                                .mapToDouble(i -> Math.pow(zones.maxRatio(), (double) i / CURVE_POINTS)),
                        DoubleStream.of(
                                zones.safeUpTo(),
                                zones.safeUpTo() + 1e-6,
                                zones.cachedUpTo(),
                                zones.cachedUpTo() + 1e-6))
                .filter(ratio -> ratio <= zones.maxRatio())
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Series> series = new ArrayList<>();
        for (Approach approach : Approach.values()) {
            comparison
                    .row(approach)
                    .filter(row -> row.fits() || approach == Approach.CAPC)
                    .ifPresent(row -> series.add(new Series(
                            approach.label(),
                            ink(approach),
                            Series.Style.LINE,
                            ratios.stream()
                                    .map(ratio -> Point.of(
                                            ratio,
                                            approach == Approach.CAPC
                                                    ? comparison.capcPerMonth(ratio)
                                                    : row.costPerMonth()))
                                    .toList())));
        }
        List<Chart.Guide> guides = new ArrayList<>(CostCharts.zoneBands(zones));
        guides.add(new Chart.AtX(plan.ratio(), "r = " + NumberFormats.ratio(plan.ratio())));
        return new Chart(
                "Cost against r",
                "estimated",
                "The monthly cost of five ways to tell a model about the code. CAPC gets cheaper as its index is shortened, until the index is too small to cache reliably; the others have no index to shorten.",
                CostCharts.ratioAxis(zones.maxRatio()),
                Axis.log("$ a month", Unit.DOLLARS),
                series,
                guides);
    }

    /** CAPC's points are keyed by their ratio. */
    public static Chart costAgainstRecall(GraphComparison comparison) {
        String title = "Pareto frontier";
        List<GraphComparison.Row> frontier = comparison.frontier();
        if (frontier.isEmpty()) {
            return Chart.empty(
                    title,
                    "Open a file of questions and the source paths that answer them, to see how often each approach finds the right file.");
        }
        List<Series> series = new ArrayList<>();
        series.add(new Series(
                "",
                Ink.MUTED,
                Series.Style.DASHED,
                frontier.stream().map(GraphCharts::point).toList()));
        for (GraphComparison.Row row : comparison.rows()) {
            series.add(new Series(
                    row.approach().label(),
                    ink(row.approach()),
                    frontier.contains(row) ? Series.Style.DOTS : Series.Style.FAINT_DOTS,
                    List.of(point(row))));
        }
        series.add(new Series(
                "",
                Ink.TEXT,
                Series.Style.RINGS,
                comparison.row(Approach.CAPC).map(GraphCharts::point).stream().toList()));
        return new Chart(
                title,
                "recall measured, cost estimated",
                "Higher finds the right file for more questions, and further left is cheaper. The dashed line joins the best deals. Cache all scores by naming every file, without picking one or sending any source.",
                Axis.log("$ a month (dashed: the best deals)", Unit.DOLLARS),
                Axis.linear("Right file in the first ten (Recall@10)", Unit.PERCENT)
                        .between(0, 1),
                series,
                List.of());
    }

    private static Point point(GraphComparison.Row row) {
        Point point = Point.of(row.costPerMonth(), Objects.requireNonNull(row.recall()))
                .noted(row.label() + (row.approach() == Approach.CACHE_ALL ? "\nNames every file, unranked" : ""));
        Double ratio = row.ratio();
        return ratio == null ? point : point.keyed(ratio);
    }
}
