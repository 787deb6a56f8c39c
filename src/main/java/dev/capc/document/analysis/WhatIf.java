package dev.capc.document.analysis;

import dev.capc.cost.RunArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.pricing.Model;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One document under other scenarios, other models and other traffic.
 *
 * @param pinned the present choice first, then the user's pinned ones
 * @param cases the recommendation as things stand, then under each {@link RobustnessCase}
 * @param models each model's recommendation, cheapest first
 * @param byPace by the gap between calls under runs, and otherwise by calls a day
 */
public record WhatIf(
        Analysis analysis,
        List<Compared> pinned,
        List<Compared> cases,
        List<Compared> models,
        WinnerMap byCalls,
        WinnerMap byPace) {
    private static final List<Double> CALLS_A_DAY =
            List.of(100_000.0, 20_000.0, 5000.0, 2000.0, 1000.0, 500.0, 200.0, 100.0, 50.0, 20.0, 5.0);
    private static final List<Double> CALLS =
            List.of(10_000.0, 1000.0, 200.0, 100.0, 50.0, 20.0, 10.0, 5.0, 3.0, 2.0, 1.0);
    private static final List<Double> GAPS =
            List.of(1.0, 15.0, 60.0, 120.0, 300.0, 600.0, 1200.0, 1800.0, 3600.0, 7200.0, 86_400.0);

    /** @param extraPerMonth against the baseline of its list */
    public record Compared(String name, Scenario scenario, Outcome outcome, double extraPerMonth) {
        public double extraPerYear() {
            return extraPerMonth * Traffic.MONTHS_PER_YEAR;
        }

        public boolean fits() {
            return outcome.fits();
        }
    }

    /** @param winners for each traffic level, the best acceptable outcome at each ratio of the sweep */
    public record WinnerMap(List<Double> levels, List<List<Outcome>> winners) {}

    public static WhatIf of(
            Analysis analysis,
            NamedScenario present,
            List<NamedScenario> pinned,
            List<Model> models,
            PreparedPrompts subjects,
            Progress progress) {
        Scenario scenario = analysis.scenario();
        Function<Scenario, PreparedPrompt> subject =
                under -> subjects.prepare(analysis.subject().setup(), under.model(), progress);
        double now = present.outcome(analysis.subject()).costPerMonth();
        List<Compared> chosen = Stream.concat(Stream.of(present), pinned.stream())
                .map(one -> compared(one.name(), one.scenario(), one.outcome(subject.apply(one.scenario())), now))
                .toList();
        double recommended = analysis.advised().outcome().costPerMonth();
        BiFunction<String, Scenario, Compared> best = (name, under) -> {
            PreparedPrompt prepared = subject.apply(under);
            Choice advised = Analysis.unswept(prepared, under, Analysis.reachable(prepared, under))
                    .advised();
            return compared(name, advised.scenario(), advised.outcome(), recommended);
        };
        List<Compared> cases = Stream.concat(
                        Stream.of(best.apply("As it is", scenario)),
                        Arrays.stream(RobustnessCase.values())
                                .map(one -> best.apply(one.label(), one.applyTo(scenario))))
                .toList();
        List<Compared> byModel = new ArrayList<>();
        for (Model model : models) {
            progress.report("Comparing models", (double) byModel.size() / models.size());
            byModel.add(best.apply(
                    model.id(), model.id().equals(scenario.model().id()) ? scenario : scenario.withModel(model)));
        }
        byModel.sort(Comparator.comparing((Compared one) -> !one.fits())
                .thenComparingDouble(one -> one.outcome.costPerMonth()));
        Traffic traffic = scenario.traffic();
        return new WhatIf(
                analysis,
                chosen,
                cases,
                List.copyOf(byModel),
                map(analysis, CALLS, calls -> traffic.withCalls((int) calls)),
                traffic.arrivals() instanceof RunArrivals
                        ? map(analysis, GAPS, gap -> traffic.withGaps(gap, traffic.randomGaps()))
                        : map(
                                analysis,
                                CALLS_A_DAY,
                                calls -> traffic.withArrivals(traffic.steady()).withCallsPerDay(calls)));
    }

    private static Compared compared(String name, Scenario scenario, Outcome outcome, double baseline) {
        return new Compared(name, scenario, outcome, outcome.costPerMonth() - baseline);
    }

    /** The cheapest strategy at one ratio whose score reaches the floor. It is for exploring: advice asks for more. */
    private static Outcome bestAt(PreparedPrompt subject, Scenario scenario, RatioPoint point) {
        Outcome vanilla = point.get(Strategy.VANILLA);
        double least = scenario.qualityFloor() * Objects.requireNonNullElse(vanilla.quality(), 0.0) - 1e-12;
        return point.outcomes().stream()
                .filter(Outcome::fits)
                .filter(outcome -> !outcome.strategy().compresses()
                        || (Objects.requireNonNullElse(outcome.quality(), 0.0) >= least
                                && CompressionSearch.isSound(subject, scenario, outcome.strategy(), point.ratio())))
                .reduce((simpler, next) -> next.costPerCall() < simpler.costPerCall() * (1 - 1e-9) ? next : simpler)
                .orElse(vanilla);
    }

    private static WinnerMap map(Analysis analysis, List<Double> levels, DoubleFunction<Traffic> traffic) {
        return new WinnerMap(
                levels,
                levels.stream()
                        .map(level -> analysis.scenario().withTraffic(traffic.apply(level)))
                        .map(under -> analysis.sweep().stream()
                                .map(point -> bestAt(analysis.subject(), under, point.repriced(under)))
                                .toList())
                        .toList());
    }
}
