package dev.capc.report.replay;

import dev.capc.cost.Strategy;
import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.replay.TrafficProfile;
import dev.capc.replay.TrafficSetup;
import dev.capc.replay.diagnose.Finding;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.log.LogReader;
import dev.capc.replay.log.TrafficLog;
import dev.capc.replay.whatif.ReplayWhatIf;
import dev.capc.replay.whatif.WhatIfChanges;
import dev.capc.replay.whatif.WhatIfRunner;
import dev.capc.report.Section;
import dev.capc.report.chart.Chart;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import dev.capc.text.io.FileReference;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What the Traffic pane has to say, in words. */
public final class TrafficSection {
    private static final int FIXES_LISTED = 10;

    private TrafficSection() {}

    public static List<Section> of(Workspace workspace, Progress progress) {
        TrafficSetup setup = workspace.traffic();
        if (setup.logs().isEmpty()) {
            return List.of();
        }
        TrafficLog log = new LogReader()
                .read(setup.logs().stream().map(FileReference::require).toList(), progress);
        Replay replay =
                new Replay(log, workspace.catalogue(), workspace.scenario().model(), UserPrices.date(), progress);
        ReplayWhatIf whatIf =
                new WhatIfRunner(replay, workspace.catalogue(), UserPrices.date()).run(setup.changes(), progress);
        return List.of(
                bill(
                        replay,
                        TrafficCharts.overview(replay, new TrafficProfile(replay), workspace.scenario()),
                        replay.warnings()),
                whatIf(whatIf));
    }

    public static Section bill(Replay replay, List<Chart> charts, List<String> warnings) {
        List<String> notes = new ArrayList<>();
        replay.findings().stream()
                .limit(FIXES_LISTED)
                .map(TrafficSection::advice)
                .forEach(notes::add);
        notes.addAll(warnings);
        notes.add(
                "Dollars lost compare each miss with reading the same tokens. A fix can have a cost of its own, which the what-if includes.");
        return new Section(
                "Traffic: " + describe(replay),
                headline(replay),
                charts,
                List.of(TrafficTables.models(replay), TrafficTables.findings(replay)),
                notes);
    }

    public static Section whatIf(ReplayWhatIf whatIf) {
        return new Section(
                "Traffic: what if it were sent another way",
                headline(whatIf),
                List.of(TrafficCharts.whatIf(whatIf)),
                List.of(TrafficTables.whatIf(whatIf)),
                notes(whatIf));
    }

    public static String describe(Replay replay) {
        TrafficLog log = replay.log();
        return log.name() + " (" + String.join(", ", log.formats())
                + (log.synthetic() ? "; synthetic, not a real bill" : replay.hasPrompts() ? "" : "; usage only") + ")";
    }

    public static String headline(Replay replay) {
        Spend total = replay.total();
        String verb = replay.billed().calls() == total.calls() ? " cost " : " would cost about ";
        String bill = NumberFormats.count(total.calls(), "call")
                + (total.cost() == null ? " had no known price" : verb + NumberFormats.dollars(total.dollars()))
                + (total.cost() != null && total.unpriced() > 0
                        ? " (without " + NumberFormats.count(total.unpriced(), "unpriced call") + ")"
                        : "")
                + ", with " + NumberFormats.percent(total.hitRate()) + " of the prompt text read from the cache. ";
        Optional<Finding> worst = replay.findings().stream()
                .filter(finding -> finding.fault().isAvoidable())
                .findFirst();
        if (worst.isEmpty()) {
            return bill + "No avoidable miss was found.";
        }
        String title = worst.get().fault().title();
        return bill
                + (replay.avoidableDollars() > 0
                        ? "About " + NumberFormats.dollars(replay.avoidableDollars())
                                + " went on avoidable misses; the dearest: "
                        : "The main fault: ")
                + title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1) + ".";
    }

    public static String headline(ReplayWhatIf whatIf) {
        ReplayWhatIf.Alternative best = whatIf.cheapest().orElse(null);
        if (best == null) {
            return "No model in this log has a price, so nothing can be compared.";
        }
        String logged = NumberFormats.dollars(whatIf.baseline().dollars());
        if (whatIf.savedShare(best) < 0.0005) {
            return "None of these ways is cheaper than the " + logged + " as logged.";
        }
        Strategy strategy = best.strategy();
        return best.name() + (strategy == null ? "" : " (" + strategy.meaning() + ")") + " would cost about "
                + NumberFormats.dollars(best.spend().dollars()) + " instead of " + logged + ": "
                + NumberFormats.percent(whatIf.savedShare(best)) + " less, after any misses that the change causes.";
    }

    public static List<String> notes(ReplayWhatIf whatIf) {
        List<String> notes = new ArrayList<>();
        if (whatIf.fromPrompts()) {
            WhatIfChanges changes = whatIf.changes();
            notes.add("Tried with " + (changes.model().isEmpty() ? "the logged models" : changes.model()) + ", "
                    + (changes.ttl().isEmpty() ? "the logged lifetimes" : "a lifetime of " + changes.ttl())
                    + " and breakpoints "
                    + changes.breakpoints().words() + ". At r = " + NumberFormats.ratio(changes.ratio())
                    + " the fixed text shrinks "
                    + NumberFormats.ratio(whatIf.reachedRatio())
                    + " times; what that does to the answers is not measured here.");
        }
        notes.addAll(whatIf.notes());
        return notes;
    }

    private static String advice(Finding finding) {
        Miss miss = finding.example();
        Miss.Place place = miss.place();
        String change = place.showsChange()
                ? " \"" + NumberFormats.excerpt(place.before(), 150) + "\" became \""
                        + NumberFormats.excerpt(place.after(), 150) + "\"."
                : "";
        return miss.fault().title() + " (" + finding.origin() + ")." + change
                + (miss.detail().isEmpty() ? "" : " " + miss.detail()) + " "
                + miss.fault().fix();
    }
}
