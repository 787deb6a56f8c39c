package dev.capc.replay.fix;

import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.pricing.CacheRules;
import dev.capc.replay.Finding;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Cause;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.resend.Resender;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Mends faults one at a time, dearest first, and diagnoses the log again after each. A fix is kept only if it pays, and
 * is credited with what it saves on top of those before it.
 */
final class FaultSearch {
    private static final int MOST_TRIES = 24;
    /** How many faults may hide behind the first. */
    private static final int MOST_HIDDEN = 4;
    /** A saving under this share of the bill is rounding. */
    private static final double NOTHING = 1e-6;

    /** With less of the prompts behind their last breakpoints, little can hide there. */
    private static final double WORTH_PROBING = 0.1;

    /** @param faults those that remain and have a fix, dearest first */
    record State(List<Policy> policies, List<Call> drafts, Resender.Diagnosis diagnosis, List<Finding> faults) {
        double dollars() {
            return diagnosis.tally().dollars();
        }

        double lostTo(Finding.Key key) {
            return faults.stream()
                    .filter(fault -> fault.key().equals(key))
                    .mapToDouble(Finding::tokens)
                    .sum();
        }
    }

    /** Fixes that pay only together, and so share their saving. */
    record Step(List<Finding> mended, List<Policy> remedies, double saving, State after) {}

    private final Replay replay;
    private final Resender resender;
    private final List<Policy> lifetime;
    private final Progress progress;
    private int tries;

    /** @param lifetime the policy under which all is priced; none for the logged lifetimes */
    FaultSearch(Replay replay, Resender resender, List<Policy> lifetime, Progress progress) {
        this.replay = replay;
        this.resender = resender;
        this.lifetime = lifetime;
        this.progress = progress;
    }

    List<Step> from(State start) {
        List<Step> steps = new ArrayList<>();
        State state = mendSeen(start, steps);
        for (Optional<Step> step = probe(state); step.isPresent(); step = probe(state)) {
            steps.add(step.get());
            state = mendSeen(step.get().after(), steps);
        }
        return steps;
    }

    private State mendSeen(State start, List<Step> steps) {
        Map<Finding.Key, Double> tried = new HashMap<>();
        State state = start;
        while (tries < MOST_TRIES) {
            State now = state;
            // A fault is tried again only when another fix has uncovered more of it.
            Optional<Finding> next = now.faults.stream()
                    .filter(fault -> fault.tokens() > tried.getOrDefault(fault.key(), -1.0))
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            Optional<Step> step = attempt(now, List.of(next.get()), now.dollars());
            step.ifPresent(steps::add);
            state = step.map(Step::after).orElse(now);
            tried.put(next.get().key(), state.lostTo(next.get().key()));
        }
        return state;
    }

    /** Text that changes behind the last breakpoint causes no miss, but stops the breakpoint from moving on. Marking everything shows it. */
    private Optional<Step> probe(State state) {
        if (tries >= MOST_TRIES
                || state.diagnosis.tally().plainShare() < WORTH_PROBING
                || replay.pricedModels().stream()
                        .allMatch(model -> model.cache().placement() == CacheRules.Placement.ANY_PREFIX)) {
            return Optional.empty();
        }
        State marked = stateOf(state.policies, new Breakpoints(Breakpoints.At.TURNS).apply(state.drafts));
        List<Finding> changes = marked.faults.stream()
                .filter(fault -> fault.fault() != Fault.MARKED_FOOTER
                        && (fault.fault().cause() == Cause.CONTENT_CHANGED
                                || fault.fault().cause() == Cause.REORDERED))
                .toList();
        return changes.stream()
                .findFirst()
                .flatMap(fault -> attempt(
                        new State(state.policies, state.drafts, marked.diagnosis, changes),
                        List.of(fault),
                        state.dollars()));
    }

    private Optional<Step> attempt(State before, List<Finding> chain, double toBeat) {
        Finding fault = chain.get(chain.size() - 1);
        List<Policy> remedies = remedies(before, fault.key());
        List<Call> drafts = Policy.applyAll(remedies, before.drafts);
        if (drafts.equals(before.drafts)) {
            return Optional.empty();
        }
        tries++;
        State after = stateOf(
                Stream.concat(before.policies.stream(), remedies.stream()).toList(), drafts);
        if (after.dollars() < toBeat * (1 - NOTHING)) {
            return Optional.of(new Step(chain, remedies, toBeat - after.dollars(), after));
        }
        return after.faults.stream()
                .filter(other -> chain.size() <= MOST_HIDDEN
                        && !other.key().equals(fault.key())
                        && other.tokens() > before.lostTo(other.key()))
                .findFirst()
                .flatMap(uncovered -> attempt(
                        after,
                        Stream.concat(chain.stream(), Stream.of(uncovered)).toList(),
                        toBeat));
    }

    State stateOf(List<Policy> policies, List<Call> drafts) {
        return stateOf(policies, drafts, resender.diagnose(Policy.applyAll(lifetime, drafts), progress));
    }

    static State stateOf(List<Policy> policies, List<Call> drafts, Resender.Diagnosis diagnosis) {
        return new State(policies, drafts, diagnosis, Finding.of(diagnosis.diagnosed(), FaultSearch::canBeMended));
    }

    /** Where the bill contradicts the simulation, no fix is promised. */
    private static boolean canBeMended(ReplayedCall call) {
        Miss miss = call.miss();
        return miss != null
                && (miss.tokens() > 0 || miss.fault() == Fault.NO_MARKER)
                && Remedies.existFor(miss.fault())
                && call.prompt() != null
                && call.check() != BillCheck.DISAGREES
                && !call.isUnbilled();
    }

    private List<Policy> remedies(State state, Finding.Key key) {
        Map<PromptGroup, Set<String>> affected = new LinkedHashMap<>();
        List<ReplayedCall> calls = state.diagnosis.diagnosed();
        for (int i = 0; i < calls.size(); i++) {
            Miss miss = calls.get(i).miss();
            if (miss != null
                    && canBeMended(calls.get(i))
                    && Finding.Key.of(miss).equals(key)) {
                affected.computeIfAbsent(replay.prompts().of(i).orElseThrow(), group -> new HashSet<>())
                        .add(miss.place().block());
            }
        }
        List<Policy> remedies = new ArrayList<>();
        affected.forEach((group, places) -> remedies.add(Limited.of(
                Remedies.of(
                        key.fault(),
                        group.places().stream().map(state.drafts::get).toList(),
                        places),
                replay.prompts().all().size() == 1 ? 0 : group.number(),
                "")));
        return remedies;
    }
}
