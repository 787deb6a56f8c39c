package dev.capc.versions.plan;

import dev.capc.advice.KnownPrompt;
import dev.capc.advice.Plan;
import dev.capc.advice.Proposal;
import dev.capc.advice.SampleCall;
import dev.capc.advice.Step;
import dev.capc.advice.Workload;
import dev.capc.conversation.Request;
import dev.capc.cost.Scenario;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.pricing.Model;
import dev.capc.support.Progress;
import java.util.List;

/**
 * A prompt's versions under a scenario, priced by replaying them. Only the prompt's input is counted.
 *
 * @param given the layouts under the scenario's own lifetime, which is today's
 * @param whole the same under the lifetime to advise
 * @param shown those again, with the stable part compressed as far as the user's slider says
 */
record VersionsWorkload(
        String name, String latest, LayoutCosts given, LayoutCosts whole, LayoutCosts shown, double ratio)
        implements Workload {
    private Plan.Today today() {
        return given.cachesUnasked()
                ? Plan.Today.CACHED_UNASKED
                : given.scenario().today().cached() ? Plan.Today.CACHED : Plan.Today.UNCACHED;
    }

    @Override
    public Plan asItIs() {
        Scenario scenario = given.scenario();
        double cost = given.perCall(today() == Plan.Today.UNCACHED ? Layout.UNCACHED : Layout.CACHE_ALL);
        return new Plan(
                name,
                scenario.model().id(),
                Plan.Basis.SIMULATED,
                today(),
                1,
                scenario.qualityFloor(),
                List.of(new Step(Rung.TODAY, List.of(), cost, perMonth(cost), Step.Verdict.ADVISED, null)),
                () -> List.of(KnownPrompt.of(calls())));
    }

    @Override
    public List<Call> calls() {
        Model model = given.scenario().model();
        return List.of(Call.of(Request.ofSystem(model.id(), latest), model, 0));
    }

    @Override
    public double perMonth(double cost) {
        return given.scenario().traffic().monthly(cost);
    }

    @Override
    public double cost(Step before, List<Policy> more) {
        return SampleCall.cost(calls().get(0), whole.scenario(), before, more);
    }

    @Override
    public List<Proposal> options(Rung rung, Step before) {
        if (rung == Rung.LOSSLESS) {
            Layout best = whole.best(true);
            List<Policy> policies = whole.layout(best).policies(whole.scenario().model());
            return List.of(new Proposal(
                    best == Layout.UNCACHED
                            ? policies
                            : Proposal.joined(
                                    policies,
                                    List.of(new SetLifetime(whole.scenario().ttl()))),
                    whole.perCall(best)));
        }
        return rung == Rung.COMPRESSED && ratio > 1
                ? List.of(new Proposal(
                        Proposal.joined(
                                before.policies(),
                                List.of(Compress.anyText(ratio, new FixedTextCuts(), Progress.NONE))),
                        shown.perCall(shown.best(true))))
                : List.of();
    }

    @Override
    public Step.Verdict obstacle(Rung rung) {
        if (rung == Rung.COMPRESSED && ratio <= 1) {
            return Step.Verdict.NOT_KNOWN;
        }
        return rung == Rung.LOSSLESS && today() == Plan.Today.UNCACHED
                ? Step.Verdict.TOO_FEW_HITS
                : Step.Verdict.SAVES_TOO_LITTLE;
    }
}
