package dev.capc.report.replay;

import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.mend.Mending;
import dev.capc.replay.whatif.LogAdvice;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.cost.LadderCharts;
import dev.capc.text.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** A log for a meeting: the bill, the steps, the faults and the decision, one section and one slide each. */
public final class TrafficStory {
    private static final int FIXES_NAMED = 3;

    private TrafficStory() {}

    /** @param spend a chart of the bill */
    public static List<Section> of(LogAdvice advice, Chart spend) {
        Replay replay = advice.replay();
        return List.of(
                new Section(
                        "Traffic: what it costs today",
                        bill(replay) + volume(replay),
                        List.of(spend),
                        List.of(),
                        List.of(TrafficSection.describe(replay))),
                new Section(
                        "Traffic: what it could cost",
                        saving(advice),
                        List.of(TrafficCharts.ladder(advice)),
                        ladderTable(advice),
                        List.of()),
                new Section(
                        "Traffic: where the money goes",
                        dearest(advice),
                        List.of(TrafficCharts.fixes(advice)),
                        List.of(),
                        List.of()),
                new Section("Traffic: the decision", decision(advice), List.of(), List.of(), assumptions(advice)));
    }

    public static List<Table> ladderTable(LogAdvice advice) {
        return advice.ladder().map(ladder -> LadderCharts.table(ladder, basis(advice))).stream()
                .toList();
    }

    static String basis(LogAdvice advice) {
        return advice.replay().hasPrompts() ? "simulated" : "estimated";
    }

    public static String bill(Replay replay) {
        return bill(replay.total(), replay.billed().listed() == replay.total().listed());
    }

    /** Of a large log whose prompts are still being read. */
    public static String earlyBill(Replay replay) {
        return bill(replay.billed(), true);
    }

    private static String bill(Spend total, boolean recorded) {
        String subject = total.calls() == 0 ? "The calls" : NumberFormats.count(total.calls(), "call");
        return subject
                + (total.cost() == null
                        ? " had no known price"
                        : (recorded ? " cost " : " would cost about ") + NumberFormats.dollars(total.dollars()))
                + (total.cost() != null && total.unpriced() > 0
                        ? " (without " + NumberFormats.count(total.unpriced(), "unpriced call") + ")"
                        : "")
                + ", with " + NumberFormats.percent(total.hitRate()) + " of the prompt text read from the cache.";
    }

    private static String volume(Replay replay) {
        Spend total = replay.total();
        return replay.span()
                .filter(span -> total.anyPriced())
                .map(span -> " That is "
                        + (total.calls() == 0
                                ? ""
                                : NumberFormats.count(span.perMonth((double) total.calls())) + " calls and ")
                        + NumberFormats.dollars(span.perMonth(total.dollars())) + " a month, scaled from "
                        + span.describe() + ".")
                .orElse("");
    }

    /** What the lossless step is worth, in one sentence. */
    public static String saving(LogAdvice advice) {
        Replay replay = advice.replay();
        double saving = advice.mending().saving();
        if (replay.total().listed() == 0) {
            return "These are totals. To say why calls missed, and what mending them is worth, needs a log of single calls.";
        }
        if (saving <= 0) {
            return !replay.total().anyPriced()
                    ? "Without a price, no saving can be worked out."
                    : replay.hasPrompts()
                            ? "No fix and no other lifetime would lower the bill."
                            : "No other lifetime would lower the bill. Finding faults in the prompts needs a log that holds them.";
        }
        return advice.work() + " to save about " + NumberFormats.percent(advice.savedShare()) + " (" + basis(advice)
                + "): "
                + replay.span()
                        .map(span -> NumberFormats.dollars(span.perMonth(saving)) + " a month, or "
                                + NumberFormats.dollars(span.perYear(saving)) + " a year, scaled from "
                                + span.describe())
                        .orElse(NumberFormats.dollars(saving)
                                + " on these calls, which have no times to scale to a month")
                + ".";
    }

    private static String dearest(LogAdvice advice) {
        return advice.mending().paying().stream()
                .findFirst()
                .map(fix -> fix.finding().fault().title() + ": mending this gives "
                        + NumberFormats.percent(advice.mending().share(fix.saving())) + " of the saving.")
                .orElse("No fault was found that it would pay to mend.");
    }

    private static String decision(LogAdvice advice) {
        if (advice.mending().saving() <= 0) {
            return advice.replay().hasPrompts()
                    ? "Keep sending the calls as they are."
                    : "Change nothing yet. Record calls with their prompts to look for faults.";
        }
        return advice.work()
                + advice.ladder()
                        .map(ladder -> ", to save about " + NumberFormats.dollars(ladder.savingPerYear()) + " a year")
                        .orElse("")
                + ".";
    }

    private static List<String> assumptions(LogAdvice advice) {
        Replay replay = advice.replay();
        Mending mending = advice.mending();
        List<String> notes = new ArrayList<>();
        mending.paying().stream()
                .filter(fix -> fix.finding().fault() != Fault.PAUSE)
                .limit(FIXES_NAMED)
                .forEach(fix -> notes.add("Do: " + fix.finding().fault().fix()));
        if (!mending.lifetimes().isEmpty()) {
            notes.add("Do: Set the cache lifetime to " + mending.lifetimeAdvice() + ".");
        }
        replay.span()
                .ifPresent(span ->
                        notes.add("Assumes: list prices, and that traffic goes on as in " + span.describe() + "."));
        if (mending.saving() > 0) {
            notes.add("Risk: the saving is " + basis(advice) + ", not yet billed. "
                    + TrafficSection.agreement(replay).map(words -> words + " ").orElse("")
                    + (replay.hasPrompts()
                            ? "Text that moves can change answers, so try the fixes on a few calls first."
                            : ""));
        }
        if (replay.log().synthetic()) {
            notes.add("This log is synthetic, not a real bill.");
        }
        return notes;
    }
}
