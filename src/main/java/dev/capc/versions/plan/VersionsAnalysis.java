package dev.capc.versions.plan;

import dev.capc.cost.Scenario;
import dev.capc.pricing.CacheRules;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A history classified, and its five layouts priced on the same versions.
 *
 * @param segments of the latest version
 * @param costs simulated dollars for the prompt's input over the scored versions, at the calls a version that were given or else one
 * @param costsPerCall the same for the average call of a month, at the {@code pace} of the scenario's traffic
 */
public record VersionsAnalysis(
        VersionsSetup setup,
        Scenario scenario,
        History history,
        Classification classes,
        List<Classification.Classified> segments,
        int prefixTokens,
        List<CostlyChange> changes,
        StablePart stable,
        Map<Layout, Double> costs,
        Pace pace,
        Map<Layout, Double> costsPerCall,
        PlannedLayout planned,
        PlannedLayout reordered) {
    /** A more elaborate layout must save this share to be advised over a simpler one. */
    private static final double WORTH_THE_TROUBLE = 0.01;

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
        Snapshot latest = history.snapshot(history.size() - 1);
        Map<Layout, Double> costs = new EnumMap<>(Layout.class);
        Map<Layout, Double> costsPerCall = new EnumMap<>(Layout.class);
        Pace pace = Pace.inService(history, setup, scenario);
        List<PlannedLayout> plans = new ArrayList<>();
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
            LayoutReplay replay =
                    new LayoutReplay(history, setup, scenario, layout, stable.keptShare(), pace, progress);
            costsPerCall.put(layout, replay.dollars() / scoredVersions(history) / pace.callsPerVersion());
            if (layout.isPlan()) {
                plans.add(new PlannedLayout(latest, replay, stable));
            }
        }
        return new VersionsAnalysis(
                setup,
                scenario,
                history,
                classes,
                segments,
                classes.prefixTokens(segments),
                CostlyChange.rank(history, classes, scenario),
                stable,
                Collections.unmodifiableMap(costs),
                pace,
                Collections.unmodifiableMap(costsPerCall),
                plans.get(0),
                plans.get(1));
    }

    public PlannedLayout plan(Layout layout) {
        return layout == Layout.REORDERED ? reordered : planned;
    }

    public int scoredVersions() {
        return scoredVersions(history);
    }

    private static int scoredVersions(History history) {
        return Math.max(1, history.size() - History.TEACHING_VERSIONS);
    }

    public double cost(Layout layout) {
        return Objects.requireNonNull(costs.get(layout));
    }

    public double costPerCall(Layout layout) {
        return Objects.requireNonNull(costsPerCall.get(layout));
    }

    public double costPerMonth(Layout layout) {
        return scenario.traffic().monthly(costPerCall(layout));
    }

    /** The layout's monthly cost as a share of another's. */
    public double share(Layout layout, Layout of) {
        return costPerCall(of) > 0 ? costPerCall(layout) / costPerCall(of) : 1;
    }

    public Layout best() {
        // A model that caches any prefix by itself cannot be used uncached. A rented cache can be done without.
        boolean automatic = scenario.model().cache().placement() == CacheRules.Placement.ANY_PREFIX
                && !scenario.model().rents(scenario.lifetime());
        return Arrays.stream(Layout.values())
                .filter(layout -> !automatic || layout != Layout.UNCACHED)
                .filter(layout -> layout != Layout.REORDERED || acceptedMoves() > 0)
                .reduce((best, next) -> costPerCall(next) < costPerCall(best) * (1 - WORTH_THE_TROUBLE) ? next : best)
                .orElseThrow();
    }

    public long acceptedMoves() {
        return reordered.moves().stream().filter(Move::accepted).count();
    }

    public String advice() {
        Layout best = best();
        String month = NumberFormats.dollars(costPerMonth(best)) + " a month";
        String saving = ", " + NumberFormats.percent(1 - share(best, Layout.CACHE_ALL))
                + " less than caching everything"
                // Where caching everything loses money, it alone would be a flattering baseline.
                + (share(best, Layout.UNCACHED) < 1 && share(Layout.UNCACHED, Layout.CACHE_ALL) < 1
                        ? " and " + NumberFormats.percent(1 - share(best, Layout.UNCACHED)) + " less than not caching"
                        : "");
        String shortened = stable.ratio() > 1 ? " at r = " + NumberFormats.ratio(stable.ratio()) : "";
        return switch (best) {
            case UNCACHED ->
                "Do not cache this prompt: " + month
                        + (share(best, Layout.CACHE_ALL) < 1 - WORTH_THE_TROUBLE
                                ? saving
                                : ", and caching saves nothing")
                        + ".";
            case CACHE_ALL ->
                "Caching everything is best: " + month + ", " + NumberFormats.percent(1 - share(best, Layout.UNCACHED))
                        + " less than uncached.";
            case PAPER_PREFIX ->
                "Cache only the paper's prefix, up to the first changing sentence: " + month + saving + ".";
            case PLANNED -> "Keep the order and use the planned breakpoints" + shortened + ": " + month + saving + ".";
            case REORDERED ->
                "Move " + NumberFormats.count(acceptedMoves(), "changing part") + " behind the stable text" + shortened
                        + ": " + month + saving + ".";
        };
    }
}
