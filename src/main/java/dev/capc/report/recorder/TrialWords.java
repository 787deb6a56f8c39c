package dev.capc.report.recorder;

import dev.capc.advice.Plan;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** What a trial will do, said before it starts. */
public final class TrialWords {
    private TrialWords() {}

    public static String reach(TrialSetup trial) {
        Plan plan = trial.plan().plan();
        return (trial.share() == 1
                        ? "Every conversation"
                        : NumberFormats.percent(trial.share()) + " of the conversations")
                + " on " + plan.model() + " with the prompt from " + plan.name()
                + (trial.share() == 1 ? " gets the plan." : " get the plan, and the rest are the control.")
                + " Other calls pass unchanged.";
    }

    /** One line for each change, and for each that cannot be tried this way. */
    public static List<String> changes(TrialSetup trial) {
        List<String> lines = new ArrayList<>();
        trial.plan().applied().stream()
                .map(AdviceWords::work)
                .distinct()
                .forEach(change -> lines.add("Will change: " + change));
        if (lines.isEmpty()) {
            lines.add("Will change nothing, so the arms differ only by chance.");
        }
        trial.plan().leftOut().stream()
                .map(AdviceWords::work)
                .distinct()
                .forEach(change -> lines.add("Needs a change to your code, so is not tried: " + change));
        return lines;
    }
}
