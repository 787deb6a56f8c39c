package dev.capc.replay.resend;

import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Usages;
import dev.capc.replay.diagnose.Diagnoser;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sends a log's calls again as policies would, and prices the result from their bills. */
public final class Resender {
    /** @param diagnosed the replay's calls, each with the miss that it would now have */
    public record Diagnosis(Tally tally, List<ReplayedCall> diagnosed) {}

    private final List<ReplayedCall> calls;
    private final List<Call> asLogged;
    private final PauseEstimate pauses;

    public Resender(Replay replay) {
        calls = replay.calls();
        pauses = new PauseEstimate(calls);
        asLogged = IntStream.range(0, calls.size())
                .mapToObj(i -> Call.of(
                        calls.get(i).prompt(),
                        calls.get(i).model(),
                        calls.get(i).prompt() == null
                                ? 0
                                : replay.prompts().of(i).orElseThrow().number()))
                .toList();
    }

    /** One for each of the replay's calls, as is every list that is sent. */
    public List<Call> asLogged() {
        return asLogged;
    }

    public Tally price(List<Policy> policies, Progress progress) {
        return cached(Policy.applyAll(policies, asLogged), progress);
    }

    public Tally uncached(List<Call> sent, Progress progress) {
        return tally(
                sent,
                false,
                progress,
                (place, call, draft) ->
                        BilledDifference.uncached(call, TokenEstimator.total(draft.requireRequest(), call.model())));
    }

    public Tally cached(List<Call> sent, Progress progress) {
        Map<String, CacheSimulator> caches = new HashMap<>();
        // With no change but of model, the bills need no simulation.
        boolean unchanged = IntStream.range(0, sent.size())
                .allMatch(i -> sent.get(i).on(calls.get(i).model()).equals(asLogged.get(i)));
        return tally(
                sent,
                true,
                progress,
                (place, call, draft) -> unchanged
                        ? call.usage()
                        : BilledDifference.cached(
                                call,
                                layout(call, draft)
                                        .send(
                                                caches.computeIfAbsent(
                                                        call.model().id(), id -> new CacheSimulator(call.model())),
                                                call.clock(),
                                                readableAt(call, draft)),
                                draft.lifetime()));
    }

    /** The same, with the cause of each miss. */
    public Diagnosis diagnose(List<Call> sent, Progress progress) {
        Diagnoser diagnoser = new Diagnoser();
        List<ReplayedCall> diagnosed = new ArrayList<>(calls);
        Tally tally = tally(sent, true, progress, (place, call, draft) -> {
            Diagnoser.Verdict verdict = diagnoser.send(layout(call, draft), call.clock(), readableAt(call, draft));
            diagnosed.set(place, call.with(call.predicted(), verdict.miss(), call.check()));
            return BilledDifference.cached(call, verdict.predicted(), draft.lifetime());
        });
        return new Diagnosis(tally, diagnosed);
    }

    private interface Sender {
        Usage send(int place, ReplayedCall call, Call draft);
    }

    private Tally tally(List<Call> sent, boolean caches, Progress progress, Sender withRequest) {
        Tally tally = new Tally();
        for (int i = 0; i < calls.size(); i++) {
            if (i % 64 == 0) {
                progress.report("Trying the changes", (double) i / calls.size());
            }
            ReplayedCall call = calls.get(i);
            Call draft = sent.get(i);
            if (call.isUnbilled()) {
                continue;
            }
            Lifetime lifetime = draft.lifetime();
            Usage usage = draft.request() != null
                    ? withRequest.send(i, call, draft)
                    : !caches
                            ? Usages.uncached(call.usage())
                            : lifetime == null ? call.usage() : pauses.under(lifetime, i);
            if (draft.model().id().equals(call.model().id())) {
                tally.add(call, call.model(), usage);
            } else {
                Usage there = ModelSwap.usage(
                        usage, call.model(), draft.model(), call.logged().isTotals());
                tally.add(call, draft.model(), caches ? there : Usages.uncached(there));
            }
            for (ReplayedCall step : call.steps()) {
                tally.add(step, step.model(), caches ? step.usage() : Usages.uncached(step.usage()));
            }
        }
        return tally;
    }

    private static RequestLayout layout(ReplayedCall call, Call draft) {
        return new RequestLayout(draft.requireRequest(), call.model(), draft.lifetime());
    }

    private static double readableAt(ReplayedCall call, Call draft) {
        return draft.waits() ? call.clock() : call.responseStart();
    }
}
