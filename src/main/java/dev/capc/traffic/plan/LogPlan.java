package dev.capc.traffic.plan;

import dev.capc.advice.Plan;
import dev.capc.replay.Replay;
import dev.capc.replay.fix.Fixes;
import java.util.Optional;

/** A log's plan, with the findings that its lossless step mends. */
public record LogPlan(Replay replay, Fixes fixes, Plan plan) {
    /** What the saving is. */
    public String basis() {
        return plan.basis().key();
    }

    /** Of the bill, by the lossless step. */
    public double savedShare() {
        return replay.total().dollars() == 0
                ? 0
                : fixes.saving() / replay.total().dollars();
    }

    /** Empty when the log has no times to scale by, or no prices. */
    public Optional<Plan> monthly() {
        return Optional.of(plan).filter(Plan::hasMonth);
    }
}
