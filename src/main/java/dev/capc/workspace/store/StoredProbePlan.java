package dev.capc.workspace.store;

import dev.capc.measure.probe.ProbePlan;
import java.util.List;

/** What a probe is to try. */
record StoredProbePlan(List<Integer> sizes, int calls, int trials, int narrowings, double gapSeconds, boolean checks) {
    static StoredProbePlan of(ProbePlan plan) {
        return new StoredProbePlan(
                plan.sizes(), plan.calls(), plan.trials(), plan.narrowings(), plan.gapSeconds(), plan.checks());
    }

    ProbePlan toDomain() {
        return new ProbePlan(sizes, calls, trials, narrowings, gapSeconds, checks);
    }
}
