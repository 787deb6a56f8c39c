package dev.capc.report.tools;

import dev.capc.cost.Traffic;
import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tool plan as one section of a report. */
public final class ToolSection {
    private static final int MOST_ROWS = 15;

    private ToolSection() {}

    /** With the ladder and the charts, for a report in which it stands for the whole analysis. */
    public static Section of(Analysis analysis, ToolAdvice advice, @Nullable Double ratio) {
        ToolCharts.At at = new ToolCharts(analysis, advice).at(ratio);
        List<String> notes = new ArrayList<>(List.of("Shown: " + ToolWords.summary(at.loadout())));
        notes.addAll(notes(at.loadout()));
        notes.addAll(CostSection.assumptions(advice.loadout().plan().scenario()));
        notes.add("Costs are forecasts from these assumptions, not bills.");
        AdvisedPrompt.of(analysis).ifPresent(advised -> notes.add("To take the advised prompt: " + advised.command()));
        return new Section(
                "Estimate for " + CostSection.describe(analysis),
                CostSection.headline(analysis),
                at.drawn(),
                List.of(LadderCharts.table(analysis.plan()), at.rows().summary()),
                notes);
    }

    /** To follow a plan's own section in a terminal. */
    public static Section brief(ToolAdvice advice) {
        Loadout loadout = advice.loadout();
        Table all = ToolRows.of(loadout).summary();
        Table shown = all.rows().size() <= MOST_ROWS
                ? all
                : new Table(
                        all.title() + ": the first " + MOST_ROWS + " of "
                                + NumberFormats.count(all.rows().size()),
                        all.columns(),
                        all.rows().subList(0, MOST_ROWS));
        List<String> notes = new ArrayList<>(notes(loadout));
        if (loadout.plan().scenario().traffic().rounds() == 1) {
            notes.add("A task is priced as one call. For the usual task with tools, give --rounds "
                    + Traffic.TOOL_ROUNDS + " --result-tokens " + Traffic.TOOL_RESULT_TOKENS + ".");
        }
        return new Section("Deferring tools", finding(advice), List.of(), List.of(shown), notes);
    }

    /** Deferring beside every tool loaded, and beside picking tools for each request where a log does that. */
    public static String finding(ToolAdvice advice) {
        Split split = advice.loadout().split();
        if (split.deferred() == 0) {
            return "Not advised: every tool costs less loaded.";
        }
        Double picked = advice.pickedPerMonth();
        String costs = Double.isNaN(advice.costPerMonth())
                ? ""
                : " costs " + NumberFormats.dollars(advice.costPerMonth()) + " a month"
                        + (Double.isNaN(advice.allLoadedPerMonth())
                                ? ""
                                : ", against " + NumberFormats.dollars(advice.allLoadedPerMonth()) + " with all loaded")
                        + (picked == null
                                ? ""
                                : " and " + NumberFormats.dollars(picked) + " as the log picks tools for each request")
                        + ". It";
        return (advice.advised() ? "Advised: " : "Not advised: ") + "keeping " + NumberFormats.count(split.loaded())
                + " loaded and deferring " + NumberFormats.count(split.deferred()) + costs + " takes "
                + ToolWords.extraCalls(split) + ". " + ToolWords.UNMEASURED;
    }

    private static List<String> notes(Loadout loadout) {
        return Stream.of(
                        Stream.of(ToolWords.searches(loadout.plan())),
                        ToolWords.found(loadout).stream(),
                        ToolWords.warnings(loadout.plan()).stream(),
                        ToolFindings.of(loadout.plan()).stream())
                .flatMap(lines -> lines)
                .distinct()
                .toList();
    }
}
