package dev.capc.report.cost;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.Outcome;
import dev.capc.analysis.QualityBasis;
import dev.capc.analysis.RatioPoint;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Series.Style;
import dev.capc.report.chart.Unit;
import dev.capc.text.NumberFormats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of one analysis. What does not depend on the slider is worked out once. */
public final class CostCharts {
    public static final String RATIO_LABEL = "Compression ratio r";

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

    private final Analysis analysis;
    private final Scenario scenario;
    private final Forecast forecast;
    private final ZoneMap zones;
    private final List<Series> costCurves = new ArrayList<>();
    private final List<Series> tradeOffs = new ArrayList<>();

    public CostCharts(Analysis analysis) {
        this.analysis = analysis;
        scenario = analysis.scenario();
        forecast = analysis.forecast();
        zones = analysis.zones();
        Map<Double, PromptSizes> sizes = new TreeMap<>();
        analysis.curveRatios()
                .forEach(ratio -> sizes.put(ratio, analysis.subject().sizes(scenario, ratio)));
        for (Strategy strategy : Strategy.values()) {
            costCurves.add(series(
                    strategy,
                    Style.LINE,
                    sizes.entrySet().stream()
                            .map(at -> Point.of(
                                    at.getKey(),
                                    scenario.traffic()
                                            .monthly(forecast.cost(strategy, at.getValue())
                                                    .dollars())))));
        }
        List<Outcome> frontier = analysis.frontier();
        if (!frontier.isEmpty()) {
            tradeOffs.add(new Series(
                    "",
                    Ink.MUTED,
                    Style.DASHED,
                    frontier.stream().map(CostCharts::tradeOff).toList()));
            for (Strategy strategy : Strategy.values()) {
                List<Outcome> own = analysis.choices().stream()
                        .filter(choice -> choice.strategy() == strategy)
                        .toList();
                tradeOffs.add(series(
                        strategy,
                        Style.FAINT_DOTS,
                        own.stream().filter(o -> !frontier.contains(o)).map(CostCharts::tradeOff)));
                tradeOffs.add(series(
                        strategy,
                        Style.DOTS,
                        own.stream().filter(frontier::contains).map(CostCharts::tradeOff)));
            }
        }
    }

    public static List<Chart.Guide> zoneBands(ZoneMap zones) {
        return List.of(
                new Chart.Band(zones.safeUpTo(), zones.cachedUpTo(), Zone.HOT.label(), Ink.AMBER),
                new Chart.Band(zones.cachedUpTo(), zones.maxRatio(), Zone.UNCACHED.label(), Ink.GREY));
    }

    public ZoneMap zones() {
        return zones;
    }

    public Analysis analysis() {
        return analysis;
    }

    /** @param measured points from a live experiment, which join the chart of cost against quality */
    public List<Chart> all(RatioPoint point, Strategy selected, List<Series> measured) {
        return List.of(
                costByRatio(point),
                hitRateByCalls(point),
                totalByCalls(point),
                costAgainstQuality(point.get(selected), measured));
    }

    public static Chart fiveWays(RatioPoint point, QualityBasis basis) {
        List<Outcome> outcomes = point.outcomes();
        return new Chart(
                "Monthly cost with the text made " + NumberFormats.ratio(point.ratio()) + " times shorter",
                basis == QualityBasis.NONE ? "estimated" : "costs estimated; answers " + basis.label(),
                outcomes.stream()
                        .map(one ->
                                one.strategy().label() + ": " + one.strategy().meaning() + ".")
                        .collect(Collectors.joining(" ")),
                Axis.linear("$ a month", Unit.DOLLARS),
                Axis.of(
                        "",
                        outcomes.stream()
                                .map(one -> one.strategy().label()
                                        + Optional.ofNullable(one.quality())
                                                .map(kept -> ", keeps " + NumberFormats.percent(kept) + " of answers")
                                                .orElse(""))
                                .toList()),
                outcomes.stream()
                        .map(one -> new Series(
                                "",
                                Ink.of(one.strategy()),
                                Style.BARS,
                                List.of(Point.of(one.costPerMonth(), outcomes.indexOf(one)))))
                        .toList(),
                List.of());
    }

    public Chart costByRatio(RatioPoint point) {
        List<Chart.Guide> guides = new ArrayList<>(zoneBands(zones));
        guides.add(new Chart.AtX(point.ratio(), "r = " + NumberFormats.ratio(point.ratio())));
        return new Chart(
                "Cost against compression",
                "estimated",
                "A shorter prompt costs less, until it is too small for the provider to cache reliably. Where a line jumps up, shortening starts to cost money.",
                Axis.log(RATIO_LABEL + " (times shorter)", Unit.RATIO).between(1, analysis.maxRatio()),
                Axis.log("$ a month", Unit.DOLLARS),
                costCurves,
                guides);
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

    public Chart totalByCalls(RatioPoint point) {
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
            series.add(series(strategy, Style.LINE, calls.stream().map(n -> total(strategy, sizes, n))));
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

    private Chart costAgainstQuality(Outcome selected, List<Series> measured) {
        String title = "Cost against quality";
        QualityBasis basis = analysis.subject().qualityBasis();
        Double full = analysis.vanilla().quality();
        if (full == null) {
            return Chart.empty(title, basis.explanation() + " Open a document to see which answers survive.");
        }
        List<Series> series = new ArrayList<>(tradeOffs);
        series.add(new Series("", Ink.TEXT, Style.RINGS, List.of(tradeOff(selected))));
        series.addAll(measured);
        return new Chart(
                title,
                basis.label(),
                "Each mark is one way to send the prompt: higher keeps more answers, and further left is cheaper. The dashed line joins the best deals; faded marks are beaten on both counts.",
                Axis.log("$ a month (dashed: best trade-offs)", Unit.DOLLARS),
                Axis.linear(
                                "Answers still in the prompt"
                                        + (measured.isEmpty() ? "" : " (hollow: a model's score)"),
                                Unit.PERCENT)
                        .between(0, 1),
                series,
                List.of(new Chart.AtY(scenario.qualityFloor() * full, "Your floor")));
    }

    private static Point tradeOff(Outcome outcome) {
        return Point.of(outcome.costPerMonth(), Objects.requireNonNull(outcome.quality()))
                .noted(outcome.label())
                .keyed(outcome);
    }

    private static Series series(Strategy strategy, Style style, Stream<Point> points) {
        return new Series(strategy.label(), Ink.of(strategy), style, points.toList());
    }
}
