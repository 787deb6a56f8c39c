package dev.capc.report.tools;

import dev.capc.cost.Strategy;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Split;

/** What the three tiles of a catalogue say: all tools loaded, some deferred, and their descriptions shortened. */
public record ToolTiles(Words allLoaded, Words deferred, Words shortened) {
    public record Words(String cost, String remark) {}

    public static ToolTiles of(Analysis analysis, ToolCharts.At at) {
        Split all = at.loadout().plan().allLoaded();
        // With nothing deferred, that tile offers the best split.
        Split split = at.loadout().split().deferred() > 0
                ? at.loadout().split()
                : at.charts().advice().loadout().split();
        RatioPoint shortest = analysis.sweep().get(analysis.sweep().size() - 1);
        boolean tidied = analysis.advised().tidied();
        return new ToolTiles(
                new Words(
                        NumberFormats.dollars(tidied ? analysis.advised().costPerMonth() : all.costPerMonth()),
                        !all.fits() ? "too long to send" : tidied ? "tidied; no searches" : "no searches"),
                new Words(NumberFormats.dollars(split.costPerMonth()), ToolWords.extraCalls(split)),
                new Words(
                        NumberFormats.dollars(shortest.get(Strategy.CAPC).costPerMonth()),
                        "at most " + NumberFormats.ratio(shortest.ratio()) + " times shorter"));
    }
}
