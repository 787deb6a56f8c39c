package dev.capc.report.traffic;

import dev.capc.conversation.Request;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.pricing.Surcharges;
import dev.capc.replay.CallPrice;
import dev.capc.replay.OutputShortfall;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a replay skipped, guessed or left unpriced. */
public final class ReplayWarnings {
    /** Something that holds of some calls, and the words before and after their count. */
    private enum Doubt {
        TOTALS(
                "Known only as totals: ",
                ". Totals give a bill and a hit rate; the causes of misses need a log of single calls."),
        UNNAMED("Naming no model: ", ", priced as "),
        AUDIO("With sound or pictures priced as text, since the model has no known rate for them: ", "."),
        SIMULATED("Simulated for lack of recorded usage: ", "."),
        UNTIMED("Without a time: ", ", taken to follow without a pause, at today's prices."),
        UNSEEN("With images, files or text held by the provider, which estimates leave out: ", "."),
        PROMPT_SHORT(
                "Billed for far more than the logged prompt holds: ",
                ". The logger cut or redacted it, or the provider added to it, so they are diagnosed from their usage alone.");

        private final String before;
        private final String after;

        Doubt(String before, String after) {
            this.before = before;
            this.after = after;
        }
    }

    private final Replay replay;
    private final Map<Doubt, Long> doubts = new EnumMap<>(Doubt.class);
    private final Map<Caveat, Long> caveats = new EnumMap<>(Caveat.class);
    private final Set<String> unknownRates = new TreeSet<>();
    private long answered;
    private boolean uncounted;
    private String standIn = "";

    private ReplayWarnings(Replay replay) {
        this.replay = replay;
    }

    public static List<String> of(Replay replay) {
        ReplayWarnings warnings = new ReplayWarnings(replay);
        replay.calls().forEach(warnings::add);
        return Stream.of(replay.log().notes(), warnings.aboutPrices(), warnings.aboutCalls())
                .flatMap(List::stream)
                .toList();
    }

    private void add(ReplayedCall call) {
        LoggedCall logged = call.logged();
        Charge charge = logged.charge();
        Request prompt = call.prompt();
        boolean unnamed = call.priced() && logged.model().isEmpty();
        answered += call.isUnbilled() ? 0 : 1;
        uncounted |= call.count() == 0;
        standIn = unnamed ? call.model().id() : standIn;
        count(Doubt.TOTALS, logged.isTotals());
        count(Doubt.UNNAMED, unnamed);
        count(Doubt.AUDIO, call.priced() && charge != null && !charge.media().hasRate(call.model()));
        count(
                Doubt.SIMULATED,
                charge == null && !call.isUnbilled() && replay.billed().calls() > 0);
        count(Doubt.UNTIMED, !logged.isTimed() && !logged.isTotals());
        count(Doubt.UNSEEN, prompt != null && !prompt.isComplete());
        count(Doubt.PROMPT_SHORT, call.check() == BillCheck.PROMPT_SHORT);
        for (Caveat caveat : logged.caveats()) {
            caveats.merge(caveat, 1L, Long::sum);
        }
        for (String option : CallPrice.options(logged)) {
            if (call.priced() && call.isBilled() && !Surcharges.isKnown(call.model(), option)) {
                unknownRates.add(option);
            }
        }
    }

    private void count(Doubt doubt, boolean holds) {
        if (holds) {
            doubts.merge(doubt, 1L, Long::sum);
        }
    }

    private List<String> aboutPrices() {
        List<String> notes = new ArrayList<>();
        replay.byModel().forEach((name, spend) -> {
            if (spend.unpriced() > 0) {
                notes.add(
                        "Unpriced: " + NumberFormats.excerpt(name, 60) + " ("
                                + NumberFormats.count(spend.unpriced(), "call")
                                + "). No dollar figure includes it. `capc models` can add its prices, or map a deployment's name to a model.");
            }
        });
        if (!unknownRates.isEmpty()) {
            notes.add("No rate is known for " + NumberFormats.excerpt(String.join(", ", unknownRates), 100)
                    + "; such calls are at the standard rate.");
        }
        replay.stated().filter(stated -> !stated.reason().isEmpty()).ifPresent(stated -> notes.add(stated.describe()));
        return notes;
    }

    private List<String> aboutCalls() {
        List<String> notes = new ArrayList<>();
        long declined = replay.log().calls().stream()
                .filter(call -> call.caveats().contains(Caveat.DECLINED))
                .count();
        if (declined > 0) {
            caveats.put(Caveat.DECLINED, declined);
        }
        long failed = replay.log().calls().size() - answered - declined;
        if (failed > 0) {
            notes.add("Left out of the spend as failed: " + NumberFormats.count(failed, "call") + ".");
        }
        doubts.forEach((doubt, count) -> notes.add(doubt.before
                + NumberFormats.count(count, doubt == Doubt.TOTALS ? "row" : "call")
                + doubt.after
                + (doubt == Doubt.UNNAMED ? standIn + "." : "")
                + (doubt == Doubt.TOTALS && uncounted ? " They do not say how many calls there were." : "")));
        caveats.forEach((caveat, count) -> notes.add(note(caveat, count)));
        OutputShortfall.of(replay.calls())
                .ifPresent(stubs -> notes.add("The output count is far too small for the reply in "
                        + NumberFormats.count(stubs.calls(), "call") + ": the log has "
                        + NumberFormats.count(stubs.logged()) + " tokens, and the replies hold about "
                        + NumberFormats.count(stubs.estimated())
                        + ". It is probably a stream's opening count, so the real bill is about "
                        + NumberFormats.dollars(stubs.dollars()) + " higher."));
        return notes;
    }

    public static String note(Caveat caveat, long count) {
        String calls = NumberFormats.count(count, "call");
        return switch (caveat) {
            case PROMPT_CUT ->
                "With a prompt that the logger cut or redacted: " + calls
                        + ". They are diagnosed from their usage alone.";
            case INPUT_AMBIGUOUS ->
                "The log does not say whether the input count includes cached tokens in " + calls
                        + ". They were read as its format usually means them, so plain input may be off by the cached tokens.";
            case OUTPUT_PLACEHOLDER ->
                "With an output count from the start of a stream, not its end: " + calls
                        + ". The real output, and the bill, are higher.";
            case OUTPUT_SHARED ->
                "With output that is known only for the whole session: " + calls + ". It is shared evenly among them.";
            case ESTIMATED -> "With usage that the logger estimated, so not in the bill: " + calls + ".";
            case BREAKPOINTS_ASSUMED ->
                "From a run that records neither usage nor breakpoints: " + calls
                        + ". One is assumed after the system prompt and one at the end of each call, and the output is counted from the replies.";
            case DECLINED -> "Refused or blocked before any output, which is not billed: " + calls + ".";
            case TOOL_FEES -> "With web searches by the provider: " + calls + ". Their fees are not in the bill.";
            case INCOMPLETE -> "Broken off before the answer ended: " + calls + ". The provider may have billed more.";
        };
    }
}
