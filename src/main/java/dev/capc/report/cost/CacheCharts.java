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
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    private static final String FULL = "Full";
    private static final String SHORTENED = "Shortened";

    /** A little over 100%, so that a line at the top is clear of the frame. */
    private static final Axis HIT_RATE =
            Axis.linear("Calls that hit", Unit.PERCENT).between(0, 1.04);

    private final Scenario scenario;
    private final boolean shortens;
    private final Forecast forecast;

    public CacheCharts(Analysis analysis) {
        scenario = analysis.scenario();
        forecast = analysis.forecast();
        shortens = analysis.canShorten();
    }

    /** Why the advice caches, and for how long. */
    public List<Chart> onCaching(RatioPoint point, Strategy selected) {
        return List.of(hitRateByVolume(point.sizes().prefix(selected)), totalByCalls(point));
    }

    /** Under the scenario's own traffic. The crossover rises with r, since Query-aware gets cheaper. */
    List<Series> hitRatesByRatio(Map<Double, PromptSizes> sizes) {
        Function<ToDoubleFunction<Map.Entry<Double, PromptSizes>>, List<Point>> curve =
                rate -> sizes.entrySet().stream()
                        .map(at -> Point.of(at.getKey(), rate.applyAsDouble(at)))
                        .toList();
        return List.of(
                new Series(
                        FULL,
                        Ink.of(Strategy.CACHE_ONLY),
                        Style.LINE,
                        curve.apply(at -> forecast.hitRate(at.getValue().full()))),
                new Series(
                        SHORTENED,
                        Ink.of(Strategy.CAPC),
                        Style.LINE,
                        curve.apply(at -> forecast.hitRate(at.getValue().compressed()))),
                new Series(
                        "Crossover",
                        Ink.MUTED,
                        Style.DASHED,
                        curve.apply(at -> forecast.crossoverHitRate(at.getKey()).orElse(Double.NaN))));
    }

    static Chart hitRateByRatio(Axis ratios, List<Series> curves, List<Chart.Guide> guides) {
        return new Chart(
                "Hit rate ρ against r",
                "estimated",
                "A prompt that is shortened too far misses the cache, and then is not cached at all. While the full text's line is above the dashed crossover, caching all of it is cheaper than shortening it for each question.",
                ratios,
                HIT_RATE,
                curves,
                guides);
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
                "ρ against calls a day",
                "estimated, shared service",
                "The busier a prompt is, the more often a call finds it still cached. A longer lifetime helps most when calls are few.",
                Axis.log("Calls a day", Unit.COUNT).between(1, most),
                HIT_RATE,
                series,
                List.of(new Chart.AtX(steady.callsPerDay(), "Yours")));
    }

    public Chart hitRateByCalls(RatioPoint point) {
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
                hitRates(FULL, Strategy.CACHE_ONLY, point.sizes().full(), calls));
        series.addAll(hitRates(SHORTENED, Strategy.CAPC, point.sizes().compressed(), calls));
        // The paper leaves out the first call, which always writes; this axis counts it, as the bill does.
        series.add(new Series(
                "The paper's",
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
                                ? new Chart.AtY(0, "No crossover: Query-aware beats Cache only")
                                : new Chart.AtY(cross, "Crossover " + NumberFormats.percent(cross), cross > 0.75)));
        return new Chart(
                "Hit rate ρ against calls",
                "estimated",
                "A hit is a call that finds the prompt already cached and pays the low price. The first call never hits. Above the dashed line, caching the whole text is cheaper than shortening it for each question.",
                Axis.log("Calls from cold", Unit.COUNT).between(1, most),
                HIT_RATE,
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
                    .filter(n -> n > 1 && (shortens || !pair.get(1).compresses()))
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
        for (Strategy strategy : Stream.of(Strategy.values())
                .filter(one -> shortens || !one.compresses())
                .toList()) {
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
                Axis.linear("Calls from cold (rings: break-even)", Unit.COUNT).between(1, most),
                Axis.linear("$ for the run", Unit.DOLLARS).between(0, tallest * 1.15),
                series,
                List.of());
    }

    private Point total(Strategy strategy, PromptSizes sizes, int calls) {
        return Point.of(
                calls, calls * forecast.ofRun(calls).cost(strategy, sizes).dollars());
    }
}
