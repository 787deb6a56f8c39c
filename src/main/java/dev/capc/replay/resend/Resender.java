package dev.capc.replay.resend;

import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Conversation;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.context.Loss;
import dev.capc.policy.context.Rehearsal;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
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
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends a log's calls again as policies would, and prices the result from their bills. */
public final class Resender {
    /** @param diagnosed the replay's calls, each with the miss that it would now have */
    public record Diagnosis(Tally tally, List<ReplayedCall> diagnosed) {}

    private final List<ReplayedCall> calls;
    private final List<Call> asLogged;
    private final PauseEstimate pauses;

    private final Rehearsals rehearsals;

    public Resender(Replay replay) {
        calls = replay.calls();
        pauses = new PauseEstimate(calls);
        rehearsals = new Rehearsals(replay);
        Call[] logged = IntStream.range(0, calls.size())
                .mapToObj(i -> Call.of(
                        calls.get(i).prompt(),
                        calls.get(i).model(),
                        calls.get(i).prompt() == null
                                ? 0
                                : replay.prompts().of(i).orElseThrow().number()))
                .toArray(Call[]::new);
        for (Conversation conversation : replay.conversations()) {
            List<String> groups = List.of(
                    conversation.id(),
                    conversation.agent().key(),
                    conversation.parent().isEmpty() ? "" : Limited.SUB_AGENTS);
            conversation.calls().forEach(call -> logged[call.place()] = logged[call.place()].in(groups));
        }
        asLogged = List.of(logged);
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
                usages(
                        sent,
                        false,
                        progress,
                        (place, call, draft) -> BilledDifference.uncached(
                                call, TokenEstimator.total(draft.requireRequest(), call.model()))),
                false,
                place -> null);
    }

    public Tally cached(List<Call> sent, Progress progress) {
        List<Usage> usages = usages(sent, progress);
        Rehearsal.@Nullable After[] after = rehearsals.of(sent, usages, true);
        return tally(sent, usages, true, place -> after[place]);
    }

    /**
     * For breakpoints that were placed for another model than the logged one, whose cache cannot show what they do. Each call goes
     * through the cache of the model that it is sent to, and its size still starts from the bill.
     */
    public Tally cachedOnNewModels(List<Call> sent, Progress progress) {
        Map<String, CacheSimulator> caches = new HashMap<>();
        List<Usage> usages = usages(sent, true, progress, (place, call, draft) -> {
            Model model = draft.model();
            Usage simulated = new RequestLayout(draft.requireRequest(), model, draft.lifetime())
                    .send(
                            caches.computeIfAbsent(model.id(), id -> new CacheSimulator(model)),
                            call.clock(),
                            readableAt(call, draft));
            if (model.id().equals(call.model().id())) {
                return BilledDifference.cached(call, simulated, draft.lifetime());
            }
            Usage size = ModelSwap.usage(
                    BilledDifference.uncached(call, TokenEstimator.total(draft.requireRequest(), call.model())),
                    call.model(),
                    model,
                    false);
            Usage scaled = simulated.times(size.prompt() / Math.max(1, simulated.prompt()));
            return new Usage(
                    scaled.input(),
                    scaled.read(),
                    scaled.write(),
                    scaled.longWrite(),
                    size.output(),
                    scaled.storedTokenHours());
        });
        Tally tally = new Tally();
        for (int i = 0; i < calls.size(); i++) {
            ReplayedCall call = calls.get(i);
            Model model = sent.get(i).model();
            if (!call.isUnbilled()) {
                boolean swaps = sent.get(i).request() == null
                        && !model.id().equals(call.model().id());
                tally.add(
                        call,
                        model,
                        swaps
                                ? ModelSwap.usage(
                                        usages.get(i),
                                        call.model(),
                                        model,
                                        call.logged().isTotals())
                                : usages.get(i));
                call.steps().forEach(step -> tally.add(step, step.model(), step.usage()));
            }
        }
        return tally;
    }

    public Shortening shorten(List<Policy> policies, Progress progress) {
        List<Call> sent = Policy.applyAll(policies, asLogged);
        return shorten(sent, usages(sent, progress));
    }

    /** @param usages what {@link #usages} gives for these calls, or for the same with other edits */
    public Shortening shorten(List<Call> sent, List<Usage> usages) {
        Rehearsal.@Nullable After[] after = rehearsals.of(sent, usages, true);
        List<Loss> losses = Stream.of(after)
                .filter(Objects::nonNull)
                .flatMap(call -> call.losses().stream())
                .toList();
        Tally net = tally(sent, usages, true, place -> after[place]);
        Rehearsal.@Nullable After[] lossless = losses.isEmpty() ? after : rehearsals.of(sent, usages, false);
        double[] tokens = IntStream.range(0, after.length)
                .mapToDouble(place -> Optional.ofNullable(after[place])
                        .map(Rehearsal.After::promptTokens)
                        .orElse(usages.get(place).prompt()))
                .toArray();
        return new Shortening(
                (losses.isEmpty() ? net : tally(sent, usages, true, place -> lossless[place])).dollars(),
                net.dollars(),
                net.sum().spend().calls(),
                losses,
                place -> tokens[place]);
    }

    /** Of each call on its logged model, before any edit of its conversation. */
    public List<Usage> usages(List<Call> sent, Progress progress) {
        Map<String, CacheSimulator> caches = new HashMap<>();
        // With no change but of model or context, the bills need no simulation.
        boolean unchanged = IntStream.range(0, sent.size())
                .allMatch(i -> sent.get(i).lifetime() == null
                        && !sent.get(i).waits()
                        && Objects.equals(sent.get(i).request(), asLogged.get(i).request()));
        return usages(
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

    /** With the cause of each miss. */
    public Diagnosis diagnose(List<Call> sent, Progress progress) {
        Diagnoser diagnoser = new Diagnoser();
        List<ReplayedCall> diagnosed = new ArrayList<>(calls);
        List<Usage> usages = usages(sent, true, progress, (place, call, draft) -> {
            Diagnoser.Verdict verdict = diagnoser.send(layout(call, draft), call.clock(), readableAt(call, draft));
            diagnosed.set(place, call.with(call.predicted(), verdict.miss(), call.check()));
            return BilledDifference.cached(call, verdict.predicted(), draft.lifetime());
        });
        return new Diagnosis(tally(sent, usages, true, place -> null), diagnosed);
    }

    private interface Sender {
        Usage send(int place, ReplayedCall call, Call draft);
    }

    private List<Usage> usages(List<Call> sent, boolean caches, Progress progress, Sender withRequest) {
        List<Usage> usages = new ArrayList<>(calls.size());
        for (int i = 0; i < calls.size(); i++) {
            if (i % 64 == 0) {
                progress.report("Trying the changes", (double) i / calls.size());
            }
            ReplayedCall call = calls.get(i);
            Call draft = sent.get(i);
            Lifetime lifetime = draft.lifetime();
            usages.add(
                    call.isUnbilled()
                            ? Usage.NONE
                            : draft.request() != null
                                    ? withRequest.send(i, call, draft)
                                    : !caches
                                            ? Usages.uncached(call.usage())
                                            : lifetime == null ? call.usage() : pauses.under(lifetime, i));
        }
        return usages;
    }

    private Tally tally(
            List<Call> sent, List<Usage> usages, boolean caches, IntFunction<Rehearsal.@Nullable After> rehearsed) {
        Tally tally = new Tally();
        for (int i = 0; i < calls.size(); i++) {
            ReplayedCall call = calls.get(i);
            Model model = sent.get(i).model();
            if (call.isUnbilled()) {
                continue;
            }
            Rehearsal.After after = rehearsed.apply(i);
            for (Usage usage : after == null ? List.of(usages.get(i)) : after.usages()) {
                if (model.id().equals(call.model().id())) {
                    tally.add(call, call.model(), usage);
                } else {
                    Usage there = ModelSwap.usage(
                            usage, call.model(), model, call.logged().isTotals());
                    tally.add(call, model, caches ? there : Usages.uncached(there));
                }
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
