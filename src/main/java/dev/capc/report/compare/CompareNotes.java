package dev.capc.report.compare;

import dev.capc.quality.Proportion;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.compare.Frozen;
import dev.capc.traffic.compare.PlanCheck;
import dev.capc.traffic.compare.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader of a comparison must know. None of it quotes a prompt. */
public final class CompareNotes {
    private static final int MOST_FROZEN = 5;

    private CompareNotes() {}

    /** What needs doing. */
    public static List<String> warnings(Comparison comparison) {
        List<String> notes = new ArrayList<>();
        PlanCheck plan = comparison.plan();
        if (plan != null && plan.isUnderFloor()) {
            notes.add(support(plan) + " That is under the floor of "
                    + NumberFormats.percent(plan.plan().plan().qualityFloor()) + ".");
        }
        if (plan != null && plan.hasDrifted()) {
            notes.add("The prompt is no longer the one that was planned. Make the plan again.");
        }
        Double each = comparison.changePerConversation();
        if (each != null && each > 0 && comparison.change() < 0) {
            notes.add("Calls are cheaper but there are more of them, so a conversation costs more.");
        }
        if (comparison.failsMoreOften()) {
            notes.add("More calls fail: "
                    + NumberFormats.percent(comparison.after().failures().rate()) + " against "
                    + NumberFormats.percent(comparison.before().failures().rate()) + ".");
        }
        Comparison.Arms trial = comparison.trial();
        if (trial != null && trial.refused() > 0) {
            notes.add("The provider refused " + NumberFormats.count(trial.refused(), "changed request")
                    + ". The originals were sent, and count in the plan's arm.");
        }
        // A trial's calls are real, so its bill already shows what varies.
        comparison.after().frozen().stream()
                .limit(trial == null ? MOST_FROZEN : 0)
                .map(frozen -> frozen(frozen, comparison.after()))
                .forEach(notes::add);
        Stream.of(comparison.before(), comparison.after())
                .filter(side -> side.unpriced() > 0)
                .forEach(side -> notes.add(side.name() + ": left out " + NumberFormats.count(side.unpriced(), "call")
                        + " to models with no price."));
        return notes;
    }

    private static String frozen(Frozen frozen, Side side) {
        String what = switch (frozen.kind()) {
            case CLOCK -> "a date or time";
            case ID -> "an id";
            case PLACEHOLDER -> "a placeholder";
        };
        return side.name() + ": line " + frozen.line() + (frozen.place().isEmpty() ? "" : " of " + frozen.place())
                + " has " + what
                + " before a breakpoint. Each new value makes the cache miss from there on, so move it after the last breakpoint.";
    }

    private static String support(PlanCheck plan) {
        Proportion supported = Objects.requireNonNull(plan.supported());
        return "The plan's prompt holds the passages behind " + NumberFormats.percent(supported.rate()) + " of "
                + NumberFormats.count(supported.trials()) + " replies made without it (95% interval "
                + NumberFormats.percent(supported.wilson().low()) + " to "
                + NumberFormats.percent(supported.wilson().high()) + "; found by shared wording).";
    }

    /** What the figures rest on. */
    public static List<String> caveats(Comparison comparison) {
        List<String> notes = new ArrayList<>();
        PlanCheck plan = comparison.plan();
        if (plan != null && plan.dropsText() && !plan.isUnderFloor()) {
            notes.add(
                    plan.supported() == null
                            ? "The plan drops text, and no reply could be checked against it. Record with --with-replies."
                            : support(plan));
        }
        if (plan != null && plan.isAssumed() && comparison.missesPrediction()) {
            notes.add(
                    "The prediction was for the prompt alone, with assumed questions, answers and traffic. A plan made from a log predicts for whole calls.");
        }
        if (plan != null && comparison.trial() != null && !plan.plan().leftOut().isEmpty()) {
            notes.add("The prediction includes changes that a trial cannot make: "
                    + plan.plan().leftOut().stream()
                            .map(policy -> policy.kind().name())
                            .distinct()
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        Comparison.Arms trial = comparison.trial();
        if (trial != null && trial.outside() > 0) {
            notes.add("Left out " + NumberFormats.count(trial.outside(), "call") + " in neither arm.");
        }
        if (!comparison.before().models().equals(comparison.after().models())) {
            notes.add("The models differ: "
                    + String.join(", ", comparison.before().models()) + " before, and "
                    + String.join(", ", comparison.after().models()) + " after."
                    + (comparison.basis().isCounted()
                            ? ""
                            : " If they count tokens differently, that shows as prompt size."));
        }
        notes.add(
                switch (comparison.basis()) {
                    case ESTIMATED -> "A prompt file is priced by estimate, as one call of steady traffic.";
                    case SIMULATED -> "Requests without usage are priced by estimated tokens in a simulated cache.";
                    case PARTLY_MEASURED ->
                        "Some calls have no usage, and are priced by estimated tokens in a simulated cache.";
                    case SYNTHETIC -> "The usage is synthetic, not a real bill.";
                    case MEASURED ->
                        "Billed usage at list prices."
                                + (trial == null
                                        ? " The two logs may differ in their traffic too; a trial rules that out."
                                        : "");
                });
        return notes;
    }
}
