package dev.capc.versions.plan;

import dev.capc.cost.Scenario;
import dev.capc.support.Progress;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * The five layouts of one history, each replayed at the pace of the scenario's traffic.
 *
 * @param perCall simulated dollars for the prompt's input on the average call
 * @param layouts the latest version as each would send it
 */
public record LayoutCosts(
        Scenario scenario, Pace pace, Map<Layout, Double> perCall, Map<Layout, PlannedLayout> layouts) {
    /** A more elaborate layout must save this share to be advised over a simpler one. */
    public static final double WORTH_THE_TROUBLE = 0.01;

    static LayoutCosts of(History history, VersionsSetup setup, Scenario scenario, Progress progress) {
        return new LayoutCosts(scenario, Pace.inService(history, setup, scenario), Map.of(), Map.of())
                .replaying(List.of(Layout.values()), history, setup, 1, segment -> true, progress);
    }

    /** With the stable part of the two planned layouts compressed. */
    LayoutCosts compressed(History history, VersionsSetup setup, StablePart stable, Progress progress) {
        return replaying(
                List.of(Layout.PLANNED, Layout.REORDERED), history, setup, stable.keptShare(), stable::keeps, progress);
    }

    private LayoutCosts replaying(
            List<Layout> replayed,
            History history,
            VersionsSetup setup,
            double keptShare,
            IntPredicate keeps,
            Progress progress) {
        Map<Layout, Double> costs = new HashMap<>(perCall);
        Map<Layout, PlannedLayout> laidOut = new HashMap<>(layouts);
        for (Layout layout : replayed) {
            LayoutReplay replay = new LayoutReplay(history, setup, scenario, layout, keptShare, pace, progress);
            costs.put(layout, replay.dollars() / history.scoredVersions() / pace.callsPerVersion());
            laidOut.put(layout, new PlannedLayout(history.snapshot(history.size() - 1), replay, keeps));
        }
        return new LayoutCosts(scenario, pace, Map.copyOf(costs), Map.copyOf(laidOut));
    }

    public double perCall(Layout layout) {
        return Objects.requireNonNull(perCall.get(layout));
    }

    public PlannedLayout layout(Layout layout) {
        return Objects.requireNonNull(layouts.get(layout));
    }

    /** A model that caches any prefix by itself cannot be used uncached. A rented cache can be done without. */
    boolean cachesUnasked() {
        return scenario.model().caches()
                && !scenario.model().cache().takesMarkers()
                && !scenario.model().rents(scenario.lifetime());
    }

    Layout best(boolean mayReorder) {
        boolean moves = mayReorder && layout(Layout.REORDERED).moves().stream().anyMatch(Move::accepted);
        return Arrays.stream(Layout.values())
                .filter(layout -> !cachesUnasked() || layout != Layout.UNCACHED)
                .filter(layout -> layout != Layout.REORDERED || moves)
                .reduce((best, next) -> perCall(next) < perCall(best) * (1 - WORTH_THE_TROUBLE) ? next : best)
                .orElseThrow();
    }
}
