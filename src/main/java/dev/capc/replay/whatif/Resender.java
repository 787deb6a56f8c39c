package dev.capc.replay.whatif;

import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Usages;
import dev.capc.replay.diagnose.Diagnoser;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sends a log's calls again in another way, and prices the result from their bills. */
public final class Resender {
    /** Which lifetime each model's entries get. */
    @FunctionalInterface
    public interface Lifetimes {
        Lifetimes AS_LOGGED = model -> null;
        Lifetimes SHORTEST = model -> model.cache().lifetimes().get(0);
        Lifetimes LONGEST =
                model -> model.cache().lifetimes().get(model.cache().lifetimes().size() - 1);

        /** Null to keep each call's own. */
        @Nullable
        Lifetime of(Model model);
    }

    /** @param diagnosed the replay's calls, each with the miss that it would now have */
    public record Diagnosis(Tally tally, List<ReplayedCall> diagnosed) {}

    private final List<ReplayedCall> calls;
    private final PauseEstimate pauses;

    public Resender(List<ReplayedCall> calls) {
        this.calls = calls;
        pauses = new PauseEstimate(calls);
    }

    /** @param models the model for each call that has a prompt */
    Tally uncached(List<Draft> drafts, Function<ReplayedCall, Model> models, Progress progress) {
        return tally(
                drafts,
                models,
                Usages::uncached,
                progress,
                place -> Usages.uncached(calls.get(place).usage()),
                (place, call, draft, model) -> BilledDifference.uncached(
                        call,
                        Arrays.stream(TokenEstimator.perBlock(draft.requirePrompt(), model))
                                        .sum()
                                + TokenEstimator.CLOSING_TOKENS
                                + draft.movedTokens()));
    }

    public Tally cached(
            List<Draft> drafts, Function<ReplayedCall, Model> models, Lifetimes lifetimes, Progress progress) {
        Map<String, CacheSimulator> caches = new HashMap<>();
        return tally(
                drafts,
                models,
                UnaryOperator.identity(),
                progress,
                place -> estimated(place, lifetimes),
                (place, call, draft, model) -> {
                    Usage sent = new RequestLayout(draft.requirePrompt(), model, lifetimes.of(model))
                            .send(
                                    caches.computeIfAbsent(model.id(), id -> new CacheSimulator(model)),
                                    call.clock(),
                                    readableAt(call, draft));
                    return billed(call, draft, sent, model, lifetimes);
                });
    }

    /** The same on the logged models, with the cause of each miss. */
    public Diagnosis diagnose(List<Draft> drafts, Lifetimes lifetimes, Progress progress) {
        Diagnoser diagnoser = new Diagnoser();
        List<ReplayedCall> diagnosed = new ArrayList<>(calls);
        Tally tally = tally(
                drafts,
                ReplayedCall::model,
                UnaryOperator.identity(),
                progress,
                place -> estimated(place, lifetimes),
                (place, call, draft, model) -> {
                    Diagnoser.Verdict verdict = diagnoser.send(
                            new RequestLayout(draft.requirePrompt(), model, lifetimes.of(model)),
                            call.clock(),
                            readableAt(call, draft));
                    diagnosed.set(place, call.with(call.predicted(), verdict.miss(), call.check()));
                    return billed(call, draft, verdict.predicted(), model, lifetimes);
                });
        return new Diagnosis(tally, diagnosed);
    }

    private interface Sender {
        Usage send(int place, ReplayedCall call, Draft draft, Model model);
    }

    private Tally tally(
            List<Draft> drafts,
            Function<ReplayedCall, Model> models,
            UnaryOperator<Usage> ofSteps,
            Progress progress,
            IntFunction<Usage> withoutPrompt,
            Sender withPrompt) {
        Tally tally = new Tally();
        for (int i = 0; i < calls.size(); i++) {
            if (i % 64 == 0) {
                progress.report("Trying the changes", (double) i / calls.size());
            }
            ReplayedCall call = calls.get(i);
            if (call.isUnbilled()) {
                continue;
            }
            if (drafts.get(i).prompt() == null) {
                tally.add(call, call.model(), withoutPrompt.apply(i));
            } else {
                Model model = models.apply(call);
                tally.add(call, model, withPrompt.send(i, call, drafts.get(i), model));
            }
            for (ReplayedCall step : call.steps()) {
                tally.add(step, step.model(), ofSteps.apply(step.usage()));
            }
        }
        return tally;
    }

    private Usage estimated(int place, Lifetimes lifetimes) {
        ReplayedCall call = calls.get(place);
        Lifetime lifetime = lifetimes.of(call.model());
        return lifetime == null ? call.usage() : pauses.under(lifetime, place);
    }

    private static Usage billed(ReplayedCall call, Draft draft, Usage sent, Model model, Lifetimes lifetimes) {
        return BilledDifference.cached(
                call,
                sent.plus(Usage.plain(draft.movedTokens(), 0)),
                model.id().equals(call.model().id()),
                lifetimes.of(model));
    }

    private static double readableAt(ReplayedCall call, Draft draft) {
        return draft.waits() ? call.clock() : call.responseStart();
    }
}
