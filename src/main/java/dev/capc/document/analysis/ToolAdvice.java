package dev.capc.document.analysis;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Rung;
import dev.capc.tools.Loadout;
import org.jspecify.annotations.Nullable;

/**
 * What deferring a prompt's tools would cost a month, beside having all of them loaded and cached.
 *
 * @param loadout the best split, whether or not it is advised
 * @param pickedPerMonth the bill of a log that picks other tools for each request; null for any other source
 */
public record ToolAdvice(
        Loadout loadout,
        boolean advised,
        double costPerMonth,
        double allLoadedPerMonth,
        @Nullable Double pickedPerMonth) {
    static ToolAdvice forecast(Loadout loadout, Plan plan) {
        return new ToolAdvice(
                loadout,
                isAdvisedIn(plan),
                loadout.split().costPerMonth(),
                loadout.plan().allLoaded().costPerMonth(),
                null);
    }

    public static boolean isAdvisedIn(Plan plan) {
        return plan.step(Rung.DEFERRED).filter(Step::advised).isPresent();
    }
}
