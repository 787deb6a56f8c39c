package dev.capc.report.tools;

import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.support.NumberFormats;
import dev.capc.tools.KnownTasks;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;
import dev.capc.tools.ToolPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A tool plan in plain words. */
public final class ToolWords {
    public static final String UNMEASURED = "Task success has not been measured.";

    private ToolWords() {}

    public static String summary(Loadout loadout) {
        Split split = loadout.split();
        if (split.deferred() == 0) {
            return "All " + NumberFormats.count(split.loaded(), "tool") + " stay loaded.";
        }
        return split(split) + ": about " + NumberFormats.count(split.prefixTokens())
                + " tokens stay in the prefix. That is an estimated " + against(loadout) + ", with " + extraCalls(split)
                + ". " + UNMEASURED;
    }

    public static String split(Split split) {
        return NumberFormats.count(split.loaded()) + " loaded, " + NumberFormats.count(split.deferred()) + " deferred";
    }

    public static String extraCalls(Split split) {
        double calls = Math.round(split.extraCalls() * 10) / 10.0;
        return NumberFormats.ratio(calls) + (calls == 1 ? " more call a task" : " more calls a task");
    }

    /** In two short lines, so that nothing below them moves with the slider. */
    public static String outline(Loadout loadout) {
        return split(loadout.split()) + "\nAn estimated "
                + NumberFormats.dollars(loadout.split().costPerMonth()) + " a month, with "
                + extraCalls(loadout.split());
    }

    /** Follows the word "Take". */
    public static String taken(ToolCharts.At at) {
        Split split = at.loadout().split();
        return (at.isAdvice() ? "the advice, " : "")
                + (split.deferred() == 0 ? "all loaded" : NumberFormats.count(split.deferred()) + " deferred");
    }

    public static String onSelection(ToolCharts.At at) {
        Split split = at.loadout().split();
        String what = split.deferred() == 0 ? "all tools loaded" : split(split);
        return at.isAdvice()
                ? "Showing the advice: " + what + (at.choice().tidied() ? ", tidied" : "")
                : "Exploring " + what;
    }

    /** How the prefix fares in the cache, and the task that is priced. */
    public static String onZone(Loadout loadout) {
        Split split = loadout.split();
        Scenario scenario = loadout.plan().scenario();
        String size = NumberFormats.count(split.prefixTokens()) + " tokens stay in the prefix";
        return (!scenario.model().caches()
                        ? size + ", and this model has no cache"
                        : switch (split.zone()) {
                            case SAFE -> "Caches reliably: " + size;
                            case HOT ->
                                "Often misses: " + size + ", under " + NumberFormats.count(scenario.safeTokens());
                            case UNCACHED ->
                                "Never cached: " + size + ", under "
                                        + NumberFormats.count(scenario.model().minPrefix());
                        })
                + ". A task is " + task(scenario.traffic()) + ".";
    }

    static String task(Traffic traffic) {
        return NumberFormats.count(traffic.rounds(), "round")
                + (traffic.callsTools()
                        ? " with results of " + NumberFormats.count(traffic.resultTokens(), "token")
                        : "");
    }

    /** Reasons to doubt the figures, or to mend the catalogue first. */
    public static List<String> warnings(ToolPlan plan) {
        List<String> warnings = new ArrayList<>(ToolFindings.refusals(plan));
        warnings.addAll(ToolFindings.leftOut(plan.index().past(), plan.scored()));
        if (!plan.deferral().isProviders()) {
            warnings.add(
                    "This model or API cannot defer tools, so deferring takes the kit, with one tool to find and one to call.");
        }
        return warnings;
    }

    /** Where the number of searches comes from. */
    public static String searches(ToolPlan plan) {
        KnownTasks past = plan.index().past();
        return past.showUse()
                ? "Learned from " + NumberFormats.count(past.tasks().size(), "task") + " of " + past.name() + ", at "
                        + NumberFormats.ratio(ToolPlan.SEARCHES_PER_TOOL) + " searches for each tool that a task lacks."
                : "With no past tasks, a task is taken to make " + NumberFormats.ratio(ToolPlan.USUAL_SEARCHES)
                        + " searches, and the first tools stay loaded.";
    }

    /** Empty unless tasks were given to score on. */
    public static Optional<String> found(Loadout loadout) {
        KnownTasks scored = loadout.plan().scored();
        Set<KnownTasks.Task> learned = Set.copyOf(loadout.plan().index().past().tasks());
        return loadout.found().stream()
                .mapToObj(share -> "In " + NumberFormats.percent(share) + " of the "
                        + NumberFormats.count(scored.tasks().size(), "task") + " of " + scored.name()
                        + ", every tool is loaded or among the ten that the kit can look up in advance."
                        + (2 * scored.tasks().stream().filter(learned::contains).count()
                                        > scored.tasks().size()
                                ? " The search learned from the same tasks, so new ones will fare worse."
                                : ""))
                .findFirst();
    }

    private static String against(Loadout loadout) {
        double saved = loadout.savedShare();
        return NumberFormats.dollars(loadout.split().costPerMonth()) + " a month"
                + (Double.isNaN(saved)
                        ? ""
                        : ", " + NumberFormats.percent(Math.abs(saved)) + (saved < 0 ? " more" : " less")
                                + " than caching them all");
    }
}
