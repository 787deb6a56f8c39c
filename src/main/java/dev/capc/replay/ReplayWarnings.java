package dev.capc.replay;

import dev.capc.pricing.Surcharges;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.log.Caveat;
import dev.capc.text.NumberFormats;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** What a replay skipped, guessed or left unpriced. */
final class ReplayWarnings {
    private final Replay replay;
    private final List<String> notes;

    private ReplayWarnings(Replay replay) {
        this.replay = replay;
        notes = new ArrayList<>(replay.log().notes());
    }

    static List<String> of(Replay replay) {
        ReplayWarnings warnings = new ReplayWarnings(replay);
        warnings.aboutPrices();
        warnings.aboutCalls();
        return List.copyOf(warnings.notes);
    }

    private void aboutPrices() {
        replay.byModel().forEach((name, spend) -> {
            if (spend.unpriced() > 0) {
                notes.add(
                        "Unpriced: " + NumberFormats.excerpt(name, 60) + " ("
                                + NumberFormats.count(spend.unpriced(), "call")
                                + "). No dollar figure includes it. `capc models` can add its prices, or map a deployment's name to a model.");
            }
        });
        Set<String> unknown = new TreeSet<>();
        for (ReplayedCall call : replay.calls()) {
            for (String option : CallPrice.options(call.logged())) {
                if (call.priced() && call.isBilled() && !Surcharges.isKnown(call.model(), option)) {
                    unknown.add(option);
                }
            }
        }
        if (!unknown.isEmpty()) {
            notes.add("No rate is known for " + NumberFormats.excerpt(String.join(", ", unknown), 100)
                    + "; such calls are at the standard rate.");
        }
        note(
                count(call -> call.priced()
                        && call.logged().charge() != null
                        && !call.logged().charge().audio().hasRate(call.model())),
                "With audio that is priced as text, since the model has no known rate for it: ",
                ".");
        replay.calls().stream()
                .filter(call -> call.priced() && call.logged().model().isEmpty())
                .findFirst()
                .ifPresent(first -> note(
                        count(call -> call.priced() && call.logged().model().isEmpty()),
                        "Naming no model: ",
                        ", priced as " + first.model().id() + "."));
        replay.stated().filter(stated -> !stated.reason().isEmpty()).ifPresent(stated -> notes.add(stated.describe()));
    }

    private void aboutCalls() {
        long totals = count(call -> call.logged().isTotals());
        if (totals > 0) {
            notes.add("Known only as totals: " + NumberFormats.count(totals, "row")
                    + ". Totals give a bill and a hit rate; the causes of misses need a log of single calls."
                    + (count(call -> call.count() == 0) > 0 ? " They do not say how many calls there were." : ""));
        }
        note(replay.log().calls().size() - count(call -> !call.isUnbilled()), "Left out of the spend as failed: ", ".");
        note(
                replay.billed().calls() == 0 ? 0 : count(call -> call.logged().charge() == null && !call.isUnbilled()),
                "Simulated for lack of recorded usage: ",
                ".");
        note(
                count(call -> !call.logged().isTimed() && !call.logged().isTotals()),
                "Without a time: ",
                ", taken to follow without a pause, at today's prices.");
        note(
                count(call -> call.prompt() != null && !call.prompt().isComplete()),
                "With images, files or text held by the provider, which estimates leave out: ",
                ".");
        note(
                count(call -> call.check() == BillCheck.PROMPT_SHORT),
                "Billed for far more than the logged prompt holds: ",
                ". The logger cut or redacted it, or the provider added to it, so they are diagnosed from their usage alone.");
        Map<Caveat, Long> caveats = new EnumMap<>(Caveat.class);
        replay.calls().forEach(call -> call.logged().caveats().forEach(caveat -> caveats.merge(caveat, 1L, Long::sum)));
        caveats.forEach((caveat, calls) -> notes.add(caveat.note(calls)));
    }

    private long count(Predicate<ReplayedCall> wanted) {
        return replay.calls().stream().filter(wanted).count();
    }

    private void note(long calls, String before, String after) {
        if (calls > 0) {
            notes.add(before + NumberFormats.count(calls, "call") + after);
        }
    }
}
