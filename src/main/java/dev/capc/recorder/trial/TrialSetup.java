package dev.capc.recorder.trial;

import dev.capc.advice.Plan;
import dev.capc.advice.PlanInUse;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.support.InputException;

/**
 * A plan to try on the calls that pass.
 *
 * @param file where the plan came from, for messages
 * @param share of the conversations that get the plan; the rest are the control
 */
public record TrialSetup(String file, PlanInUse plan, Provider provider, double share) {
    public TrialSetup {
        InputException.requireRange("The share of conversations", share, 0, 1);
    }

    /** @throws InputException when the plan's model is not in the catalogue */
    public static TrialSetup of(String file, Plan plan, Catalogue catalogue, double share) {
        Model model = catalogue
                .find(plan.model())
                .orElseThrow(() -> new InputException(
                        file,
                        "was made for " + plan.model()
                                + ", a model that has no prices here; add it with `capc models`"));
        return new TrialSetup(file, new PlanInUse(plan, catalogue), model.provider(), share);
    }
}
