package dev.capc.report.cost;

import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.document.analysis.RobustnessCase;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Series.Style;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The charts of one analysis. What does not depend on the slider is worked out once. */
public final class CostCharts {
    public static final String RATIO_LABEL = "Compression ratio r";

    private final Analysis analysis;
    private final Scenario scenario;
    private final Forecast forecast;
    private final ZoneMap zones;
    private final Chart ladder;
    private final CacheCharts cache;
    private final Axis ratios;
    private final List<Series> hitRates;
    private final Map<Strategy, TrackLane> lanes = new ConcurrentHashMap<>();
    private final List<Series> costCurves = new ArrayList<>();
    private final List<Series> tradeOffs = new ArrayList<>();

    public CostCharts(Analysis analysis) {
        this.analysis = analysis;
        scenario = analysis.scenario();
        forecast = analysis.forecast();
        zones = analysis.zones();
        ladder = LadderCharts.waterfall(
                analysis.plan(),
                RobustnessCase.whatIfPrices(analysis.scenario()).isPresent());
        Map<Double, PromptSizes> sizes = new TreeMap<>();
        analysis.curveRatios()
                .forEach(ratio -> sizes.put(ratio, analysis.subject().sizes(scenario, ratio)));
        cache = new CacheCharts(analysis);
        ratios = ratioAxis(analysis.maxRatio());
        hitRates = cache.hitRatesByRatio(sizes);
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

    public static Axis ratioAxis(double most) {
        return Axis.log("r, times shorter", Unit.RATIO).between(1, most);
    }

    public static List<Chart.Guide> zoneBands(ZoneMap zones) {
        return List.of(
                new Chart.Band(zones.safeUpTo(), zones.cachedUpTo(), ZoneWords.full(Zone.HOT), Ink.AMBER),
                new Chart.Band(zones.cachedUpTo(), zones.maxRatio(), ZoneWords.full(Zone.UNCACHED), Ink.GREY));
    }

    public Chart ladder() {
        return ladder;
    }

    /** Where a strategy keeps the floor. For one that does not compress, where the one that the slider would move does. */
    public TrackLane answers(Strategy selected) {
        return lanes.computeIfAbsent(
                selected.compresses() ? selected : analysis.compressingStrategy(),
                strategy -> TrackLane.ofAnswers(analysis, strategy));
    }

    public CacheCharts cache() {
        return cache;
    }

    public ZoneMap zones() {
        return zones;
    }

    public Analysis analysis() {
        return analysis;
    }

    /**
     * The four that follow the slider: cost against r, the frontier, and the two hit rates.
     *
     * @param measured points from a live experiment, which join the frontier's chart
     */
    public List<Chart> live(RatioPoint point, Strategy selected, List<Series> measured) {
        List<Chart.Guide> guides = guides(point).stream()
                .map(guide -> guide instanceof Chart.Band band
                        ? new Chart.Band(band.fromX(), band.toX(), "", band.ink())
                        : guide)
                .toList();
        return List.of(
                costByRatio(point),
                costAgainstQuality(point.get(selected), measured),
                CacheCharts.hitRateByRatio(ratios, hitRates, guides),
                cache.hitRateByCalls(point));
    }

    public List<Chart> all(RatioPoint point, Strategy selected, List<Series> measured) {
        return Stream.concat(
                        analysis.canShorten() ? live(point, selected, measured).stream() : Stream.empty(),
                        cache.onCaching(point, selected).stream())
                .toList();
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
                                                .map(kept -> ", " + NumberFormats.percent(kept) + " of answers")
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

    private List<Chart.Guide> guides(RatioPoint point) {
        List<Chart.Guide> guides = new ArrayList<>(zoneBands(zones));
        guides.add(new Chart.AtX(point.ratio(), "r = " + NumberFormats.ratio(point.ratio())));
        return guides;
    }

    public Chart costByRatio(RatioPoint point) {
        return new Chart(
                "Cost against r",
                "estimated",
                "A shorter prompt costs less, until it is too small for the provider to cache reliably. Where a line jumps up, shortening starts to cost money.",
                ratios,
                Axis.log("$ a month", Unit.DOLLARS),
                costCurves,
                guides(point));
    }

    public Chart costAgainstQuality(Outcome selected, List<Series> measured) {
        String title = "Pareto frontier";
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
                "Each mark is one way to send the prompt: higher keeps more answers, and further left is cheaper. The dashed line, the Pareto frontier, joins the best deals; faded marks are beaten on both counts.",
                Axis.log("$ a month (dashed: the best deals)", Unit.DOLLARS),
                Axis.linear("Answers kept" + (measured.isEmpty() ? "" : " (hollow: a model's score)"), Unit.PERCENT)
                        .between(0, 1.04),
                series,
                List.of(new Chart.AtY(scenario.qualityFloor() * full, "Your floor")));
    }

    private static Point tradeOff(Outcome outcome) {
        return Point.of(outcome.costPerMonth(), Objects.requireNonNull(outcome.quality()))
                .noted(outcome.label())
                .keyed(outcome);
    }

    static Series series(Strategy strategy, Style style, Stream<Point> points) {
        return new Series(strategy.label(), Ink.of(strategy), style, points.toList());
    }
}
