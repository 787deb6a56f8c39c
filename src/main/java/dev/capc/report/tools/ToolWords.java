package dev.capc.report.tools;

import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;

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

    private static String against(Loadout loadout) {
        double saved = loadout.savedShare();
        return NumberFormats.dollars(loadout.split().costPerMonth()) + " a month"
                + (Double.isNaN(saved)
                        ? ""
                        : ", " + NumberFormats.percent(Math.abs(saved)) + (saved < 0 ? " more" : " less")
                                + " than caching them all");
    }
}
