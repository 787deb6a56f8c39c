package dev.capc.traffic.plan;

import dev.capc.advice.Plan;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.Spec;
import dev.capc.policy.context.Setting;
import dev.capc.replay.Replay;
import dev.capc.replay.fix.Fixes;
import java.util.List;
import java.util.Optional;

/** A log's plan, with the findings that its lossless step mends. */
public record LogPlan(
        Replay replay,
        Fixes fixes,
        ContextSearch context,
        Optional<ContextSearch.EditedHistory> editedHistory,
        Plan plan) {
    /** The exact lines for the log's agents to follow the plan. */
    public List<Setting> settings() {
        return context.settings(plan.policies());
    }

    /** Whether the plan has these very policies. */
    public boolean advises(List<? extends Policy> policies) {
        List<Spec> advised = plan.policies().stream()
                .map(policy -> Limited.inside(policy).spec())
                .toList();
        return policies.stream()
                .allMatch(policy -> advised.contains(Limited.inside(policy).spec()));
    }

    public PolicyCost costOf(ContextTrial trial) {
        return PolicyCost.of(trial.spec(), trial.outcome(), advises(trial.policies()));
    }
    /** What the saving is. */
    public String basis() {
        return plan.basis().key();
    }

    /** Dollars in the log, by all the steps that are advised. */
    public double saving() {
        return plan.first().cost() - plan.advised().cost();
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
