package dev.capc.report.traffic;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Usage;
import dev.capc.replay.LogSpan;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.Measure;
import dev.capc.traffic.TrafficProfile;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The charts of a replayed log. */
public final class TrafficCharts {
    private static final int MOST_BARS = 120;

    private static final int MOST_FAULTS = 7;

    private TrafficCharts() {}

    /** The calls in time order, and their hit rate as a run goes on. Totals have only a cost and a hit rate for each day. */
    public static List<Chart> ofCalls(Replay replay, TrafficProfile profile, Scenario scenario) {
        if (replay.total().listed() == 0) {
            CallTable totals = CallTable.of(replay);
            return Stream.of(Measure.COST, Measure.HIT_RATE)
                    .map(measure -> byDay(replay, totals, measure))
                    .toList();
        }
        return List.of(timeline(replay), hitCurve(replay, profile, scenario));
    }

    /** By model alone when the log has no times. */
    static Chart byDay(Replay replay, CallTable calls, Measure measure) {
        return PivotViews.chart(
                calls.pivot(replay.span().isPresent() ? Dimension.DAY : Dimension.MODEL, Dimension.MODEL, measure),
                replay.basis());
    }

    public static Chart ladder(LogPlan advice) {
        return advice.monthly()
                .map(ladder -> LadderCharts.waterfall(ladder))
                .orElseGet(() -> Chart.empty(
                        "What each step saves a month",
                        advice.replay().total().anyPriced()
                                ? "The calls have no times to scale to a month."
                                : "No model in this log has a price."));
    }

    private static Chart timeline(Replay replay) {
        List<ReplayedCall> calls = replay.calls().stream()
                .filter(call -> !call.logged().isTotals())
                .toList();
        int width = (calls.size() + MOST_BARS - 1) / MOST_BARS;
        List<String> numbers = new ArrayList<>();
        List<Point> read = new ArrayList<>();
        List<Point> written = new ArrayList<>();
        List<Point> plain = new ArrayList<>();
        for (int from = 0; from < calls.size(); from += width) {
            List<ReplayedCall> group = calls.subList(from, Math.min(calls.size(), from + width));
            Usage sum = group.stream().map(ReplayedCall::usage).reduce(Usage.NONE, Usage::plus);
            Miss miss = width == 1 ? group.get(0).miss() : null;
            String note = Stream.of(
                            group.get(0).logged().timeText(),
                            miss == null ? "" : FaultWords.of(miss.fault()).title())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            int bar = numbers.size();
            numbers.add(NumberFormats.count(from + 1));
            read.add(Point.of(bar, sum.read() / group.size()).noted(note));
            written.add(Point.of(bar, sum.written() / group.size()).noted(note));
            plain.add(Point.of(bar, sum.input() / group.size()).noted(note));
        }
        return new Chart(
                "Prompt tokens, call by call",
                replay.basis(),
                "Each bar is what was sent. Text read from the cache is the cheapest; text written to it can cost more than plain text.",
                Axis.of(
                        width == 1
                                ? "Call, in time order"
                                : "Call, in time order (mean of each " + NumberFormats.count(width) + ")",
                        numbers),
                Axis.linear("Tokens", Unit.COUNT),
                List.of(
                        new Series("Read", Ink.SKY, Series.Style.BARS, read),
                        new Series("Written", Ink.AMBER, Series.Style.BARS, written),
                        new Series("Plain", Ink.MUTED, Series.Style.BARS, plain)),
                List.of());
    }

    /** A bar's key is its fix. */
    public static Chart fixes(LogPlan advice) {
        Fixes fixes = advice.fixes();
        Optional<LogSpan> span = advice.replay().span();
        String title = "What each fix saves" + (span.isPresent() ? " a month" : "");
        if (fixes.saving() <= 0) {
            return Chart.empty(
                    title,
                    advice.replay().total().listed() == 0
                            ? "This needs a log of single calls."
                            : "No fault was found that is worth fixing.");
        }
        List<String> names = new ArrayList<>();
        List<Point> bars = new ArrayList<>();
        BiFunction<String, Double, Point> bar = (name, saving) -> {
            names.add(name);
            return Point.of(span.map(known -> known.perMonth(saving)).orElse(saving), names.size() - 1)
                    .noted(NumberFormats.percent(fixes.share(saving)) + " of the saving");
        };
        fixes.paying().stream()
                .limit(MOST_FAULTS)
                .forEach(fix ->
                        bars.add(bar.apply(FaultWords.of(fix.finding().fault()).title(), fix.saving())
                                .keyed(fix)));
        if (fixes.lifetimeSaving() > 0) {
            bars.add(bar.apply("Another lifetime", fixes.lifetimeSaving()));
        }
        return new Chart(
                title,
                advice.basis(),
                "Each fix is priced on top of those before it, so nothing is counted twice.",
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", names),
                List.of(new Series("", Ink.AMBER, Series.Style.BARS, bars)),
                List.of());
    }

    private static Chart hitCurve(Replay replay, TrafficProfile profile, Scenario scenario) {
        List<TrafficProfile.Observed> curve = profile.hitCurve();
        // The model's curve is for calls that come within the lifetime, whatever the scenario's own gap.
        Forecast forecast = new Forecast(scenario.withModel(profile.model()).withTraffic(Traffic.DEFAULT));
        double prefix = profile.prefixTokens();
        Function<ToDoubleFunction<TrafficProfile.Observed>, List<Point>> points = rate -> curve.stream()
                .map(at -> Point.of(at.calls(), rate.applyAsDouble(at))
                        .noted("over " + NumberFormats.count(at.runs(), "run")))
                .toList();
        return new Chart(
                "Hit rate ρ: share read from cache",
                replay.basis(),
                "How often calls to " + profile.model().id()
                        + " found their text in the cache as a run of calls went on. The dashed line is what a steady prompt of "
                        + NumberFormats.count(prefix) + " tokens should reach.",
                Axis.linear(
                        "Calls into a run on "
                                + NumberFormats.excerpt(profile.model().id(), 30),
                        Unit.COUNT),
                Axis.linear("Hit rate ρ", Unit.PERCENT).between(0, 1),
                List.of(
                        new Series(
                                "Of calls",
                                Ink.PURPLE,
                                Series.Style.LINE,
                                points.apply(TrafficProfile.Observed::callHitRate)),
                        new Series(
                                "Of tokens",
                                Ink.SKY,
                                Series.Style.LINE,
                                points.apply(TrafficProfile.Observed::tokenHitRate)),
                        new Series(
                                "Hit model's forecast",
                                Ink.TEXT,
                                Series.Style.DASHED,
                                curve.stream()
                                        .map(at -> Point.of(at.calls(), forecast.hitRate(prefix, at.calls())))
                                        .toList())),
                List.of());
    }

    public static Chart whatIf(ReplayWhatIf whatIf) {
        String title = "Cost of the same calls";
        if (whatIf.alternatives().isEmpty()) {
            return Chart.empty(title, "No model in this log has a price.");
        }
        List<String> names = new ArrayList<>(List.of(TrafficTables.AS_LOGGED));
        List<Series> bars = new ArrayList<>(List.of(new Series(
                "",
                Ink.TEXT,
                Series.Style.BARS,
                List.of(Point.of(whatIf.baseline().dollars(), 0)))));
        for (ReplayWhatIf.Alternative alternative : whatIf.alternatives()) {
            Strategy strategy = alternative.strategy();
            bars.add(new Series(
                    "",
                    strategy == null ? Ink.SKY : Ink.of(strategy),
                    Series.Style.BARS,
                    List.of(Point.of(alternative.spend().dollars(), names.size())
                            .noted(strategy == null ? "" : strategy.meaning()))));
            names.add(alternative.name());
        }
        return new Chart(
                title,
                whatIf.basis(),
                "What the logged calls would have cost had they been sent in each way, cache misses included.",
                Axis.linear("Dollars for the whole log", Unit.DOLLARS),
                Axis.of("", names),
                bars,
                List.of());
    }
}
