package dev.capc.report.replay;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.TrafficProfile;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Finding;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.whatif.ReplayWhatIf;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.text.NumberFormats;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of a replayed log. */
public final class TrafficCharts {
    private static final int MOST_BARS = 120;
    private static final int MOST_PERIODS = 62;
    private static final int MOST_FAULTS = 7;
    private static final List<Ink> MODEL_INKS = List.of(Ink.SKY, Ink.AMBER, Ink.PURPLE, Ink.MUTED);

    private TrafficCharts() {}

    public static List<Chart> overview(Replay replay, TrafficProfile profile, Scenario scenario) {
        return List.of(timeline(replay), losses(replay), hitCurve(replay, profile, scenario), spend(replay));
    }

    private static Chart timeline(Replay replay) {
        List<ReplayedCall> calls = replay.calls();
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
                            miss == null ? "" : miss.fault().title())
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

    private static Chart losses(Replay replay) {
        String title = "Dollars lost, by fault";
        Map<Fault, Double> byFault = new EnumMap<>(Fault.class);
        for (Finding finding : replay.findings()) {
            Double dollars = finding.dollars();
            if (dollars != null && dollars > 0) {
                byFault.merge(finding.fault(), dollars, Double::sum);
            }
        }
        if (byFault.isEmpty()) {
            return Chart.empty(title, "No miss in this log is known to have cost anything.");
        }
        List<Map.Entry<Fault, Double>> ranked = byFault.entrySet().stream()
                .sorted(Map.Entry.<Fault, Double>comparingByValue().reversed())
                .limit(MOST_FAULTS)
                .toList();
        Function<Boolean, List<Point>> bars = avoidable -> IntStream.range(0, ranked.size())
                .filter(i -> ranked.get(i).getKey().isAvoidable() == avoidable)
                .mapToObj(i -> Point.of(ranked.get(i).getValue(), i)
                        .keyed(ranked.get(i).getKey()))
                .toList();
        boolean mixed = !bars.apply(false).isEmpty();
        return new Chart(
                title,
                "estimated",
                "What the dearest kinds of cache miss cost, compared with reading the same text from the cache.",
                Axis.linear("Dollars lost", Unit.DOLLARS),
                Axis.of("", ranked.stream().map(fault -> fault.getKey().title()).toList()),
                List.of(
                        new Series(mixed ? "Avoidable" : "", Ink.AMBER, Series.Style.BARS, bars.apply(true)),
                        new Series("No known fix", Ink.MUTED, Series.Style.BARS, bars.apply(false))),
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

    private static Chart spend(Replay replay) {
        List<String> models = replay.byModel().entrySet().stream()
                .filter(model -> model.getValue().cost() != null)
                .sorted(Comparator.comparingDouble(model -> -model.getValue().dollars()))
                .map(Map.Entry::getKey)
                .toList();
        if (models.isEmpty()) {
            return Chart.empty("Spend by day and model", "No model in this log has a price.");
        }
        boolean monthly = replay.byDay().size() > MOST_PERIODS;
        Map<String, double[]> periods = new LinkedHashMap<>();
        BiConsumer<String, Map<String, Spend>> add = (period, spends) -> spends.forEach((model, spend) -> {
            if (models.contains(model)) {
                periods.computeIfAbsent(period, key -> new double[MODEL_INKS.size()])[
                                Math.min(models.indexOf(model), MODEL_INKS.size() - 1)] +=
                        spend.dollars();
            }
        });
        replay.byDay()
                .forEach((day, spends) ->
                        add.accept(monthly ? YearMonth.from(day).toString() : day.toString(), spends));
        add.accept("No date", replay.undated());
        List<double[]> sums = List.copyOf(periods.values());
        return new Chart(
                monthly ? "Spend by month and model" : "Spend by day and model",
                replay.basis(),
                "What the calls cost at the list prices of their day.",
                Axis.of(monthly ? "Month (UTC)" : "Day (UTC)", List.copyOf(periods.keySet())),
                Axis.linear("Dollars", Unit.DOLLARS),
                IntStream.range(0, Math.min(models.size(), MODEL_INKS.size()))
                        .mapToObj(m -> new Series(
                                m == MODEL_INKS.size() - 1 && models.size() > MODEL_INKS.size()
                                        ? "Others"
                                        : models.get(m),
                                MODEL_INKS.get(m),
                                Series.Style.BARS,
                                IntStream.range(0, sums.size())
                                        .mapToObj(i -> Point.of(i, sums.get(i)[m]))
                                        .toList()))
                        .toList(),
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
