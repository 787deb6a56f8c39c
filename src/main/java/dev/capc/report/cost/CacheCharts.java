package dev.capc.report.cost;

import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.cost.Zone;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Lifetime;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Series.Style;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The charts of how often the cache hits, and from when it pays. */
public final class CacheCharts {
    /** The paper's hit rates on Sonnet 4.6 (May 2026): prefix tokens, calls after the first, share of those that hit. */
    private static final double[][] PAPER_HIT_RATES = {
        {2053, 5, 0.53},
        {2053, 10, 0.63},
        {2053, 30, 0.83},
        {2400, 50, 0.89},
        {4096, 5, 1},
        {4096, 10, 1},
        {4096, 30, 1}
    };

    private static final int MOST_POINTS = 60;

    /** Break-evens later than this are named in the caption but do not stretch the chart. */
    private static final int LATEST_DRAWN_BREAK_EVEN = 200;

    private final Scenario scenario;
    private final Forecast forecast;

    public CacheCharts(Analysis analysis) {
        scenario = analysis.scenario();
        forecast = analysis.forecast();
    }

    public List<Chart> all(RatioPoint point, Strategy selected) {
        return List.of(hitRateByVolume(point.sizes().prefix(selected)), hitRateByCalls(point), totalByCalls(point));
    }

    private Chart hitRateByVolume(double tokens) {
        Traffic steady = scenario.traffic().withArrivals(scenario.traffic().steady());
        double most = Math.max(10_000.0 * steady.steady().copies(), 2 * steady.callsPerDay());
        List<Ink> inks = List.of(Ink.BLUE, Ink.AMBER, Ink.GREY);
        List<Series> series = new ArrayList<>();
        for (Lifetime lifetime : scenario.model().cache().lifetimes()) {
            Scenario under = scenario.withTtl(lifetime.name());
            series.add(new Series(
                    "Lifetime " + lifetime.name(),
                    inks.get(series.size() % inks.size()),
                    Style.LINE,
                    IntStream.rangeClosed(0, MOST_POINTS)
                            .mapToDouble(i -> Math.rint(Math.pow(most, (double) i / MOST_POINTS)))
                            .distinct()
                            .mapToObj(calls -> Point.of(
                                    calls,
                                    new Forecast(under.withTraffic(steady.withCallsPerDay(calls))).hitRate(tokens)))
                            .toList()));
        }
        return new Chart(
                "Hit rate against calls a day",
                "estimated, for a shared service",
                "The busier a prompt is, the more often a call finds it still cached. A longer lifetime helps most when calls are few.",
                Axis.log("Calls a day", Unit.COUNT).between(1, most),
                Axis.linear("Share of calls that hit, ρ", Unit.PERCENT).between(0, 1),
                series,
                List.of(new Chart.AtX(steady.callsPerDay(), "Yours")));
    }

    private Chart hitRateByCalls(RatioPoint point) {
        int most = Math.max(MOST_POINTS, scenario.traffic().calls());
        List<Integer> calls = IntStream.concat(
                        IntStream.rangeClosed(0, MOST_POINTS).map(i ->
                                (int) Math.round(Math.pow(most, (double) i / MOST_POINTS))),
                        IntStream.of(Math.min(most - 1, scenario.hitModel().measuredCalls()) + 1))
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Series> series = new ArrayList<>(
                hitRates("Full text", Strategy.CACHE_ONLY, point.sizes().full(), calls));
        series.addAll(hitRates("Compressed", Strategy.CAPC, point.sizes().compressed(), calls));
        // The paper leaves out the first call, which always writes; this axis counts it, as the bill does.
        series.add(new Series(
                "Measured in the paper",
                Ink.TEXT,
                Style.DOTS,
                Arrays.stream(PAPER_HIT_RATES)
                        .map(row -> Point.of(row[1] + 1, row[2] * row[1] / (row[1] + 1))
                                .noted("Sonnet 4.6, " + NumberFormats.count(row[0]) + " tokens, May 2026\n"
                                        + NumberFormats.percent(row[2]) + " of calls after the first"))
                        .toList()));
        List<Chart.Guide> guides = new ArrayList<>();
        forecast.crossoverHitRate(point.ratio())
                .ifPresent(cross -> guides.add(
                        cross > 1
                                ? new Chart.AtY(0, "Cache only never beats Query-aware at this r")
                                : new Chart.AtY(cross, "Crossover, ρ = " + NumberFormats.percent(cross), cross > 0.8)));
        return new Chart(
                "Hit rate against calls",
                "estimated",
                "A hit is a call that finds the prompt already cached and pays the low price. The first call never hits. Above the dashed line, caching the whole text is cheaper than shortening it for each question.",
                Axis.log("Calls in a run, N", Unit.COUNT).between(1, most),
                Axis.linear("Share of calls that hit, ρ", Unit.PERCENT).between(0, 1),
                series,
                guides);
    }

    private List<Series> hitRates(String name, Strategy strategy, double tokens, List<Integer> calls) {
        List<Point> points = calls.stream()
                .map(n -> Point.of(n, forecast.hitRate(tokens, n)))
                .toList();
        double lastMeasured = Zone.of(scenario, tokens) == Zone.UNCACHED
                ? Double.MAX_VALUE
                : scenario.hitModel().measuredCalls() + 1.0;
        return List.of(
                new Series(
                        name,
                        Ink.of(strategy),
                        Style.LINE,
                        points.stream().filter(p -> p.x() <= lastMeasured).toList()),
                new Series(
                        name,
                        Ink.of(strategy),
                        Style.DASHED,
                        points.stream()
                                .filter(p -> p.x() >= lastMeasured)
                                .map(p -> p.x() > lastMeasured ? p.noted("Extrapolated beyond what was measured") : p)
                                .toList()));
    }

    private Chart totalByCalls(RatioPoint point) {
        PromptSizes sizes = point.sizes();
        List<Point> breakEvens = new ArrayList<>();
        for (List<Strategy> pair : List.of(
                List.of(Strategy.CACHE_ONLY, Strategy.VANILLA),
                List.of(Strategy.CAPC, Strategy.QUERY_AWARE),
                List.of(Strategy.CACHE_ONLY, Strategy.QUERY_AWARE))) {
            forecast.breakEven(pair.get(0), pair.get(1), sizes).stream()
                    .filter(n -> n > 1)
                    .forEach(n -> breakEvens.add(total(pair.get(0), sizes, n)
                            .noted(pair.get(0).label() + " beats " + pair.get(1).label() + " from "
                                    + NumberFormats.count(n, "call"))));
        }
        double latest = breakEvens.stream()
                .mapToDouble(Point::x)
                .filter(n -> n <= LATEST_DRAWN_BREAK_EVEN)
                .max()
                .orElse(0);
        int most = (int) Math.max(Math.max(scenario.traffic().calls(), 10), Math.ceil(latest * 1.2));
        List<Integer> calls = IntStream.rangeClosed(0, MOST_POINTS)
                .mapToObj(i -> (int) Math.round(1 + (most - 1.0) * i / MOST_POINTS))
                .distinct()
                .toList();
        List<Series> series = new ArrayList<>();
        double tallest = 0;
        for (Strategy strategy : Strategy.values()) {
            series.add(CostCharts.series(strategy, Style.LINE, calls.stream().map(n -> total(strategy, sizes, n))));
            // Vanilla may leave by the top, so that the crossings of the others can be seen.
            tallest = Math.max(
                    tallest,
                    strategy == Strategy.VANILLA
                            ? 0
                            : total(strategy, sizes, most).y());
        }
        series.add(new Series("", Ink.TEXT, Style.RINGS, breakEvens));
        return new Chart(
                "Total cost against calls",
                "estimated",
                "Caching costs more on the first call and less on each one after. A ring marks where it has paid for itself"
                        + (breakEvens.isEmpty()
                                ? "; here there is no such point."
                                : ": " + breakEvens.stream().map(Point::note).collect(Collectors.joining("; ")) + "."),
                Axis.linear("Calls in a run, N (rings: break-even)", Unit.COUNT).between(1, most),
                Axis.linear("$ for the run", Unit.DOLLARS).between(0, tallest * 1.15),
                series,
                List.of());
    }

    private Point total(Strategy strategy, PromptSizes sizes, int calls) {
        return Point.of(
                calls, calls * forecast.ofRun(calls).cost(strategy, sizes).dollars());
    }
}
