package dev.capc.report.traffic;

import dev.capc.cost.Strategy;
import dev.capc.log.TrafficLog;
import dev.capc.replay.Replay;
import dev.capc.replay.StatedCost;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.chart.Chart;
import dev.capc.report.compare.CompareSection;
import dev.capc.report.traffic.context.ContextSection;
import dev.capc.report.traffic.context.ContextWords;
import dev.capc.report.traffic.context.ModelsSection;
import dev.capc.report.traffic.spend.SpendSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.traffic.TrafficProfile;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ModelComparison;
import dev.capc.traffic.plan.ReplayWhatIf;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the Traffic pane has to say, in words. */
public final class TrafficSection {
    private static final int FIXES_LISTED = 10;

    private TrafficSection() {}

    /** @param withText whether the log's own text may be quoted */
    public static List<Section> of(ReplayedLogs logs, Workspace workspace, boolean withText, Progress progress) {
        LogPlan advice = logs.advice();
        Replay replay = advice.replay();
        List<Chart> charts =
                new ArrayList<>(List.of(logs.spend(), TrafficCharts.ladder(advice), TrafficCharts.fixes(advice)));
        charts.addAll(TrafficCharts.ofCalls(replay, new TrafficProfile(replay), workspace.scenario()));
        List<Section> sections = new ArrayList<>(
                List.of(detail(advice, charts.stream().distinct().toList(), ReplayWarnings.of(replay), withText)));
        logs.comparison().ifPresent(comparison -> sections.add(0, new CompareSection(comparison).section()));
        SpendSection.of(logs.profile(), withText).ifPresent(sections::add);
        ContextSection.of(advice, logs.profile(), withText, progress).ifPresent(sections::add);
        sections.add(whatIf(logs.runner().run(workspace.traffic().changes(), progress)));
        if (replay.total().anyPriced()) {
            sections.add(ModelsSection.of(logs.runner().compare(ModelComparison.Scope.ALL, List.of(), progress)));
        }
        return sections;
    }

    /** The bill and the findings in one section. */
    public static Section detail(LogPlan advice, List<Chart> charts, List<String> warnings, boolean withText) {
        Replay replay = advice.replay();
        List<String> notes = new ArrayList<>(
                advice.settings().stream().map(ContextWords::line).toList());
        advice.fixes().fixes().stream()
                .limit(FIXES_LISTED)
                .map(fix ->
                        advice(fix.finding().example(), fix.finding().origin().toString(), withText))
                .forEach(notes::add);
        if (!advice.fixes().lifetimes().isEmpty()) {
            notes.add("The cheapest lifetime is " + TrafficHeadlines.lifetimes(advice.fixes()) + ".");
        }
        notes.addAll(checks(replay));
        notes.addAll(warnings);
        if (!advice.fixes().fixes().isEmpty()) {
            notes.add(
                    "Dollars lost compare each miss with reading the same tokens. What a fix saves is net of its own cost, and of the fixes before it.");
        }
        List<Table> tables = new ArrayList<>(List.of(TrafficTables.models(replay), TrafficTables.findings(advice)));
        advice.monthly().ifPresent(ladder -> tables.add(LadderCharts.table(ladder)));
        return new Section(
                "Traffic: " + describe(replay),
                TrafficHeadlines.bill(replay) + " " + TrafficHeadlines.saving(advice),
                charts,
                tables,
                notes);
    }

    public static Section bill(Replay replay) {
        return new Section(
                "Traffic: " + replay.log().name(),
                TrafficHeadlines.bill(replay),
                List.of(),
                List.of(TrafficTables.models(replay), TrafficTables.days(replay)),
                List.of());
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
                + (log.synthetic()
                        ? "; synthetic, not a real bill"
                        : replay.hasPrompts() || replay.hasMessages()
                                ? ""
                                : replay.total().listed() == 0 ? "; totals only" : "; usage only")
                + ")";
    }

    /** How our figures stand to the log's own. A stated cost that differs is among the warnings. */
    public static List<String> checks(Replay replay) {
        return Stream.concat(
                        agreement(replay).stream(),
                        replay.stated().filter(stated -> stated.reason().isEmpty()).map(StatedCost::describe).stream())
                .toList();
    }

    /** What one fix is worth; empty when no fix was tried. */
    public static String worth(Fixes.Fix fix, LogPlan advice) {
        if (fix.saving() <= 0) {
            return fix.finding().fault() == Fault.PAUSE && fix.finding().dollars() != null
                    ? "Nothing worth a change: on this log, the long lifetime costs about as much as it saves, or more."
                    : "";
        }
        return "About "
                + advice.replay()
                        .span()
                        .map(span -> NumberFormats.dollars(span.perMonth(fix.saving())) + " a month")
                        .orElse(NumberFormats.dollars(fix.saving()))
                + " (" + advice.basis() + "), which is "
                + NumberFormats.percent(advice.fixes().share(fix.saving())) + " of the lossless saving."
                + (fix.hidden() ? " It costs nothing now, but would cause misses once another fault is fixed." : "");
    }

    /** Empty when no call has both a prompt and a bill. */
    public static Optional<String> agreement(Replay replay) {
        long agreed = replay.count(BillCheck.AGREES);
        long checked = replay.checked();
        return checked == 0
                ? Optional.empty()
                : Optional.of("The simulation agrees with the bill on " + NumberFormats.count((double) agreed) + " of "
                        + NumberFormats.count(checked, "call")
                        + (agreed < checked ? "; for the others, costs come from the usage in the log." : "."));
    }

    public static String headline(ReplayWhatIf whatIf) {
        ReplayWhatIf.Alternative best = whatIf.cheapest().orElse(null);
        if (best == null) {
            return "No model in this log has a price, so nothing can be compared.";
        }
        String logged = NumberFormats.dollars(whatIf.baseline().dollars());
        String model = whatIf.changes().model().isEmpty()
                ? ""
                : "This compares prices, not answers: on " + whatIf.changes().model()
                        + " the same calls would cost about " + logged + " instead of "
                        + NumberFormats.dollars(whatIf.asLogged().dollars()) + ". ";
        if (whatIf.savedShare(best) < 0.0005) {
            return model + "None of these ways is cheaper than the " + logged
                    + (model.isEmpty() ? " as logged." : " on that model.");
        }
        Strategy strategy = best.strategy();
        return (model.isEmpty() ? "" : model + "On that model, ") + best.name()
                + (strategy == null ? "" : " (" + strategy.meaning() + ")") + " would cost about "
                + NumberFormats.dollars(best.spend().dollars()) + " instead of " + logged + ": "
                + NumberFormats.percent(whatIf.savedShare(best)) + " less, after any misses that the change causes.";
    }

    public static List<String> notes(ReplayWhatIf whatIf) {
        List<String> notes = new ArrayList<>();
        if (whatIf.fromPrompts()) {
            WhatIfChanges changes = whatIf.changes();
            notes.add("The four strategies are tried with "
                    + (changes.model().isEmpty() ? "the logged models" : changes.model()) + ", "
                    + (changes.ttl().isEmpty() ? "the logged lifetimes" : "a lifetime of " + changes.ttl())
                    + " and breakpoints " + changes.breakpoints().words() + ". At r = "
                    + NumberFormats.ratio(changes.ratio())
                    + " the fixed text shrinks " + NumberFormats.ratio(whatIf.reachedRatio())
                    + " times; what that does to the answers is not measured here.");
        }
        notes.addAll(whatIf.notes());
        return notes;
    }

    /** A miss in one line: what it is, where, what changed, and the fix. */
    public static String advice(Miss miss, String origin, boolean withText) {
        Miss.Place place = miss.place();
        String change = withText && place.showsChange()
                ? " \"" + NumberFormats.excerpt(place.before(), 150) + "\" became \""
                        + NumberFormats.excerpt(place.after(), 150) + "\"."
                : "";
        return FaultWords.of(miss.fault()).title() + " (" + origin
                + (place.block().isEmpty() ? "" : ", " + place.block())
                + ")." + change + (miss.detail().isEmpty() ? "" : " " + miss.detail()) + " "
                + FaultWords.of(miss.fault()).fix();
    }
}
