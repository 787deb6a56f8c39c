package dev.capc.advice;

import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import java.util.List;

/** What is sent, and when. A document with a scenario, a template, a prompt's versions, a tool catalogue and a log each give one. */
public interface Workload {
    /** The plan that changes nothing. */
    Plan asItIs();

    /** Its calls as they are sent today, from which policies learn. One may stand for them all. */
    List<Call> calls();

    /** The ways up to a rung that its own search finds, simplest first. */
    List<Proposal> options(Rung rung, Step before);

    /** What its calls cost with more policies than a step has. */
    double cost(Step before, List<Policy> more);

    double perMonth(double cost);

    /** Why a rung had nothing to offer. */
    default Step.Verdict obstacle(Rung rung) {
        return Step.Verdict.SAVES_TOO_LITTLE;
    }
}
