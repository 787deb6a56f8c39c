package dev.capc.versions.plan;

import dev.capc.advice.Adviser;
import dev.capc.advice.Plan;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.policy.text.TidyText;
import dev.capc.support.Progress;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.History;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A history classified, its five layouts priced on the same versions, and its plan.
 *
 * @param segments of the latest version
 * @param costs simulated dollars for the prompt's input over the scored versions, at the calls a version that were given or else one
 * @param whole the layouts in service, under the plan's lifetime
 * @param shown the same, with the stable part compressed as far as the user's slider says
 */
public record VersionsAnalysis(
        VersionsSetup setup,
        History history,
        Classification classes,
        List<Classification.Classified> segments,
        int prefixTokens,
        List<CostlyChange> changes,
        StablePart stable,
        Map<Layout, Double> costs,
        LayoutCosts whole,
        LayoutCosts shown,
        Plan plan) {
    public static VersionsAnalysis of(VersionsSetup setup, Scenario scenario, Progress progress) {
        return of(
                new History(
                        setup.name(),
                        setup.included(),
                        scenario.model().tokenizer().encoding(),
                        progress),
                setup,
                scenario,
                progress);
    }

    public static VersionsAnalysis of(History history, VersionsSetup setup, Scenario scenario, Progress progress) {
        Classification classes = new Classification(
                history, setup.mode(), setup.thresholds(), scenario.model().tokenizer());
        List<Classification.Classified> segments = classes.segments(history.size() - 1);
        StablePart stable = new StablePart(history, setup, scenario);
        Map<Layout, Double> costs = new EnumMap<>(Layout.class);
        for (Layout layout : Layout.values()) {
            costs.put(
                    layout,
                    new LayoutReplay(
                                    history,
                                    setup,
                                    scenario,
                                    layout,
                                    stable.keptShare(),
                                    Pace.asGiven(setup, scenario),
                                    progress)
                            .dollars());
        }
        LayoutCosts given = LayoutCosts.of(history, setup, scenario, progress);
        LayoutCosts whole = given;
        double tokens =
                segments.stream().mapToDouble(Classification.Classified::tokens).sum();
        for (Scenario other : scenario.underEachLifetime()) {
            // The forecast says whether another lifetime is worth a replay.
            if (saves(
                    new Forecast(other).cached(tokens, 0).dollars(),
                    new Forecast(scenario).cached(tokens, 0).dollars())) {
                LayoutCosts tried = LayoutCosts.of(history, setup, other, progress);
                whole = saves(tried.perCall(tried.best(true)), whole.perCall(whole.best(true))) ? tried : whole;
            }
        }
        LayoutCosts shown = stable.ratio() > 1 ? whole.compressed(history, setup, stable, progress) : whole;
        return new VersionsAnalysis(
                setup,
                history,
                classes,
                segments,
                classes.prefixTokens(segments),
                CostlyChange.rank(history, classes, whole.scenario()),
                stable,
                Collections.unmodifiableMap(costs),
                whole,
                shown,
                Adviser.plan(new VersionsWorkload(
                        setup.name(), history.latest().text(), given, whole, shown, stable.ratio())));
    }

    private static boolean saves(double cost, double before) {
        return Adviser.saves(cost, before, LayoutCosts.WORTH_THE_TROUBLE);
    }

    /** With the plan's lifetime. */
    public Scenario scenario() {
        return whole.scenario();
    }

    public Pace pace() {
        return whole.pace();
    }

    public PlannedLayout layout(Layout layout) {
        return shown.layout(layout);
    }

    public PlannedLayout planned() {
        return layout(Layout.PLANNED);
    }

    public PlannedLayout reordered() {
        return layout(Layout.REORDERED);
    }

    /** The layout that the plan's lossless step stands for. */
    public Layout best() {
        return whole.best(true);
    }

    /** The best that moves nothing; with the slider above 1, the one that it compresses. */
    public Layout bestInOrder() {
        Layout best = shown.best(false);
        return stable.ratio() > 1 || best == Layout.UNCACHED ? Layout.PLANNED : best;
    }

    /** The latest version as the plan sends it. */
    public PlannedLayout advised() {
        return plan.advised().policy(TidyText.class).isPresent()
                ? whole.layout(best()).tidied()
                : whole.layout(best());
    }

    public double cost(Layout layout) {
        return Objects.requireNonNull(costs.get(layout));
    }

    public double costPerCall(Layout layout) {
        return shown.perCall(layout);
    }

    public double costPerMonth(Layout layout) {
        return scenario().traffic().monthly(costPerCall(layout));
    }

    /** The layout's monthly cost as a share of another's. */
    public double share(Layout layout, Layout of) {
        return costPerCall(of) > 0 ? costPerCall(layout) / costPerCall(of) : 1;
    }
}
