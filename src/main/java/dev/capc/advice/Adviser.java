package dev.capc.advice;

import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.registry.Policies;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Climbs the ladder for any workload. Each step is priced against the last one that is advised. */
public final class Adviser {
    private final Workload workload;
    private final Policies registry;
    private final Plan start;

    private Adviser(Workload workload, Policies registry) {
        this.workload = workload;
        this.registry = registry;
        start = workload.asItIs();
    }

    public static Plan plan(Workload workload) {
        return plan(workload, Policies.ALL);
    }

    public static Plan plan(Workload workload, Policies registry) {
        return new Adviser(workload, registry).climb();
    }

    private Plan climb() {
        List<Step> steps = new ArrayList<>(start.steps());
        Step before = start.first();
        for (Rung rung : EnumSet.complementOf(EnumSet.of(Rung.TODAY, Rung.OTHER_MODEL))) {
            List<Proposal> options = options(rung, before);
            if (rung.alwaysShown() || !options.isEmpty()) {
                Step step = step(rung, before, options);
                steps.add(step);
                before = step.advised() ? step : before;
            }
        }
        return start.withSteps(steps);
    }

    private List<Proposal> options(Rung rung, Step before) {
        List<Proposal> options = new ArrayList<>(workload.options(rung, before));
        Set<PolicyKind> searched = options.stream()
                .flatMap(option -> option.policies().stream())
                .map(Policy::kind)
                .collect(Collectors.toSet());
        for (PolicyKind kind : registry.kinds()) {
            for (String spec : kind.rung() == rung && !searched.contains(kind) ? kind.proposals() : List.<String>of()) {
                List<Policy> more = registry.learn(spec, workload.calls());
                double cost = workload.cost(before, more);
                if (Double.compare(cost, before.cost()) != 0) {
                    options.add(new Proposal(Proposal.joined(before.policies(), more), cost));
                }
            }
        }
        return options;
    }

    private Step step(Rung rung, Step before, List<Proposal> options) {
        List<Proposal> worthIt = options.stream()
                .filter(option -> saves(option.cost(), before.cost(), rung.leastSaving()))
                .toList();
        Proposal supported = worthIt.stream()
                .filter(this::isSupported)
                .min(Comparator.comparingDouble(Proposal::cost))
                .orElse(null);
        Proposal chosen =
                supported != null ? supported : worthIt.stream().findFirst().orElse(null);
        return chosen == null
                ? new Step(rung, before.policies(), before.cost(), before.costPerMonth(), workload.obstacle(rung), null)
                : new Step(
                        rung,
                        chosen.policies(),
                        chosen.cost(),
                        workload.perMonth(chosen.cost()),
                        supported != null ? Step.Verdict.ADVISED : Step.Verdict.CANDIDATE,
                        chosen.evidence());
    }

    private boolean isSupported(Proposal option) {
        Evidence evidence = option.evidence();
        return evidence != null
                ? evidence.supports(start.qualityFloor())
                : option.policies().stream()
                        .noneMatch(policy -> policy.kind().risk() == Risk.ANSWERS
                                && policy.kind().rung().alwaysShown());
    }

    /** Whether a cost is lower by more than a share. Anything that can be sent saves against what cannot. */
    public static boolean saves(double cost, double before, double share) {
        return !Double.isNaN(cost) && !(cost >= before * (1 - share));
    }
}
