package dev.capc.versions.plan;

import dev.capc.cache.BreakpointPlanner;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.support.Progress;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import dev.capc.versions.history.PaperCounts;
import dev.capc.versions.history.Snapshot;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One layout, replayed. The first three versions teach it and warm the cache; each later one is priced under a plan made
 * from the versions before it. With only three, a repeat of the latest is priced.
 */
public final class LayoutReplay {
    private final History history;
    private final VersionsSetup setup;
    private final Scenario scenario;
    private final Layout layout;
    private final double stableShare;
    private final Pace pace;
    private final VersionBiller biller;
    private final PaperCounts paper = new PaperCounts();
    private Arrangement arrangement;
    private List<Integer> cuts;
    private double dollars;

    public LayoutReplay(
            History history,
            VersionsSetup setup,
            Scenario scenario,
            Layout layout,
            double stableShare,
            Pace pace,
            Progress progress) {
        this.pace = pace;
        this.history = history;
        this.setup = setup;
        this.scenario = scenario;
        this.layout = layout;
        this.stableShare = layout.isPlan() ? stableShare : 1;
        biller = new VersionBiller(scenario, pace);
        int taught = History.TEACHING_VERSIONS - 1;
        IntStream.range(0, taught).mapToObj(history::snapshot).forEach(paper::observe);
        arrangement = arrange(taught);
        cuts = plan(taught, null);
        for (int version = 0; version <= taught; version++) {
            send(version, cutsIn(version, taught));
        }
        if (history.size() == History.TEACHING_VERSIONS) {
            dollars = send(taught, cuts);
        }
        for (int version = taught + 1; version < history.size(); version++) {
            progress.report("Replaying versions", (double) version / history.size());
            List<Integer> inUse = cutsIn(version, version - 1);
            dollars += send(version, inUse);
            arrangement = arrange(version);
            cuts = plan(version, inUse);
        }
    }

    public double dollars() {
        return dollars;
    }

    /** For the latest version, having learned from all of them; so too {@link #cuts()}. */
    Arrangement arrangement() {
        return arrangement;
    }

    List<Integer> cuts() {
        return cuts;
    }

    private Arrangement arrange(int lastKnown) {
        return new Arrangement(history, lastKnown, setup, layout == Layout.REORDERED);
    }

    private List<Integer> plan(int lastKnown, @Nullable List<Integer> inUse) {
        Snapshot known = history.snapshot(lastKnown);
        return switch (layout) {
            case UNCACHED -> List.of();
            case CACHE_ALL -> List.of(known.size() + 1);
            case PAPER_PREFIX -> {
                paper.observe(known);
                yield List.of(paper.prefix(setup.thresholds()));
            }
            case PLANNED, REORDERED -> {
                VersionCuts text = hashed(lastKnown);
                Model model = scenario.model();
                BreakpointPlanner planner = new BreakpointPlanner(
                        new PrefixSurvival(history, lastKnown, arrangement, text, pace, model.minPrefix()),
                        model,
                        scenario.lifetime());
                yield inUse == null ? planner.plan(model.cache().maxBreakpoints()) : planner.revise(inUse);
            }
        };
    }

    /** The plan's cuts, which were made for one version, as they fall in another. */
    private List<Integer> cutsIn(int version, int plannedOn) {
        int size = history.snapshot(version).size();
        int plannedSize = history.snapshot(plannedOn).size();
        return cuts.stream()
                .map(cut -> layout == Layout.PAPER_PREFIX
                        ? Math.min(cut, size)
                        : cut >= plannedSize ? size + cut - plannedSize : follow(cut, plannedOn, version))
                .distinct()
                .toList();
    }

    private int follow(int cut, int from, int to) {
        if (to >= from) {
            return to == from ? cut : history.snapshot(to).boundaries[cut];
        }
        int[] boundaries = history.snapshot(from).boundaries;
        int earlier = 0;
        while (earlier < boundaries.length - 1 && boundaries[earlier] < cut) {
            earlier++;
        }
        return follow(earlier, from - 1, to);
    }

    private VersionCuts hashed(int version) {
        return new VersionCuts(
                history,
                history.snapshot(version),
                arrangement,
                scenario.model().tokenizer(),
                stableShare,
                pace);
    }

    private double send(int version, List<Integer> at) {
        VersionCuts text = hashed(version);
        if (layout == Layout.UNCACHED) {
            return pace.callsPerVersion()
                    * Bill.dollars(scenario.model(), Usage.plain(text.tokensBefore(text.end()), 0));
        }
        boolean automatic = scenario.model().cache().placement() == CacheRules.Placement.ANY_PREFIX;
        List<Integer> ends =
                automatic ? IntStream.rangeClosed(1, text.end()).boxed().toList() : at;
        return biller.send(call -> text.layout(ends, scenario, call).blocks);
    }
}
