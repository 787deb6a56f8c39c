package dev.capc.report.cost;

import dev.capc.cost.Zone;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.support.NumberFormats;
import java.util.Objects;

/** What the Cost pane says about the point that the slider and the tiles select. */
public final class SliderWords {
    private SliderWords() {}

    /** How it stands to the advice, which the headline describes, and to the floor. */
    public static String onSelection(Analysis analysis, Outcome selected) {
        if (analysis.advises(selected)) {
            Choice advised = analysis.choiceOf(selected);
            return "Showing the advice: " + advised.describe() + (advised.tidied() ? ", tidied" : "")
                    + (reorders(analysis) ? ", with its placeholders moved" : "");
        }
        return "Exploring " + selected.label()
                + (analysis.isUnderFloor(selected)
                        ? ", which keeps only " + NumberFormats.percent(Objects.requireNonNull(selected.quality()))
                                + " of answers"
                        : ", which is not the advice");
    }

    /** Follows the word "Take". */
    public static String taken(Analysis analysis, Outcome selected) {
        if (!analysis.advises(selected)) {
            return named(selected);
        }
        if (reorders(analysis) && !selected.strategy().compresses()) {
            return "the advice, reordered";
        }
        return "the advice, "
                + (selected.strategy().compresses()
                        ? "r = " + NumberFormats.ratio(selected.ratio())
                        : selected.strategy().label());
    }

    private static boolean reorders(Analysis analysis) {
        return analysis.plan().advised().policy(MoveVarying.class).isPresent();
    }

    public static String named(Outcome selected) {
        return selected.strategy().label()
                + (selected.strategy().compresses() ? ", r = " + NumberFormats.ratio(selected.ratio()) : "");
    }

    /** Stands in the slider's place. */
    public static String whyNoSlider(Analysis analysis) {
        String why = analysis.sweep().get(1).sizes().compressed() == 0
                ? "this prompt is one passage, and a passage is never cut"
                : "nearly all of this prompt must stay, as rules, pinned passages and a tool's names always do";
        return "There is nothing to slide: " + why + ". "
                + (analysis.sweep().get(0).zone() == Zone.UNCACHED
                        ? "This model cannot cache it either. You can still choose another model, which What-if compares."
                        : "You can still choose whether to cache it, and for how long.");
    }
}
