package dev.capc.traffic.plan;

import dev.capc.advice.Adviser;
import dev.capc.advice.Proposal;
import dev.capc.conversation.Agent;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.OtherModel;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.registry.Policies;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.policy.tools.DeferTools;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.replay.fix.Fixes;
import dev.capc.replay.resend.Resender;
import dev.capc.replay.resend.Tally;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.traffic.WhatIfChanges;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries policies on one replay. It keeps the fixes and the ranking of each prompt, so that only the first try is slow. */
public final class WhatIfRunner {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, Strategy.CAPC);

    /** What no control changes. */
    private record Settled(Resender resender, Fixes fixes, ContextSearch context) {}

    private final Replay replay;
    private final Catalogue catalogue;
    private final LocalDate today;
    private final FixedTextCuts cuts = new FixedTextCuts();
    private @Nullable Settled settled;

    public WhatIfRunner(Replay replay, Catalogue catalogue, LocalDate today) {
        this.replay = replay;
        this.catalogue = catalogue;
        this.today = today;
    }

    public Replay replay() {
        return replay;
    }

    public synchronized LogWorkload workload(LogWorkload.Context context, Progress progress) {
        Settled known = settle(progress);
        return new LogWorkload(replay, known.resender, known.fixes, known.context, context, progress);
    }

    /** @param scenario gives the floor; the log has its own model and traffic */
    public LogPlan advise(Scenario scenario, Progress progress) {
        return advise(workload(LogWorkload.Context.of(scenario, catalogue, today), progress));
    }

    public synchronized LogPlan advise(LogWorkload workload) {
        Settled known = settle(Progress.NONE);
        return new LogPlan(
                replay, known.fixes, known.context, known.context.editedHistory(Progress.NONE), Adviser.plan(workload));
    }

    /** @param typed one spec, or several joined by {@code +} */
    public synchronized PolicyCost price(String typed, LogPlan advice, Progress progress) {
        Resender resender = settle(progress).resender;
        List<Policy> policies = Policies.ALL.learn(typed, resender.asLogged()).stream()
                .map(this::withUsersPrices)
                .toList();
        if (policies.size() > 1
                && policies.stream().anyMatch(policy -> policy.kind().rung() == Rung.OTHER_MODEL)) {
            throw new InputException("A change of model is priced alone, since it changes the answers too: give "
                    + typed + " as separate policies");
        }
        for (Policy policy : policies) {
            if (policy instanceof Limited limited
                    && !limited.group().isEmpty()
                    && resender.asLogged().stream().noneMatch(limited::covers)) {
                throw new InputException(
                        "No call is in \"" + limited.group() + "\"; give a conversation's id, an agent such as "
                                + Agent.CLAUDE_CODE.key() + ", or " + Limited.SUB_AGENTS);
            }
        }
        List<Policy> others = policies.stream()
                .filter(policy -> !(Limited.inside(policy) instanceof DeferTools))
                .toList();
        if (others.size() < policies.size()) {
            // What to defer is learned from the whole log, and its searches are calls that the log does not have.
            double cost = workload(
                            LogWorkload.Context.of(
                                    Scenario.of(replay.calls().get(0).model()), catalogue, today),
                            progress)
                    .tools()
                    .map(tools -> tools.deferred(others, progress).cost())
                    .orElseGet(() -> resender.price(others, progress).dollars());
            return new PolicyCost(typed, cost, cost, 0, advice.advises(policies));
        }
        return PolicyCost.of(typed, resender.shorten(policies, progress), advice.advises(policies));
    }

    private Policy withUsersPrices(Policy policy) {
        if (policy instanceof Limited limited) {
            return Limited.of(withUsersPrices(limited.policy()), limited.prompt(), limited.model(), limited.group());
        }
        return policy instanceof OtherModel other ? other.in(catalogue, today) : policy;
    }

    /** @param ids empty for a few of the dearest model's provider */
    public synchronized ModelComparison compare(ModelComparison.Scope scope, List<String> ids, Progress progress) {
        return ModelComparison.of(
                replay,
                settle(progress).resender,
                scope,
                (ids.isEmpty() ? ModelComparison.usual(replay, catalogue) : ids)
                        .stream().map(id -> catalogue.asGiven(id, today)).toList(),
                progress);
    }

    /** The same calls on another model. It compares prices, not answers. */
    public synchronized Spend onModel(String id, Progress progress) {
        return settle(progress)
                .resender
                .price(List.of(new OtherModel(id, null).in(catalogue, today)), progress)
                .sum()
                .spend();
    }

    public synchronized ReplayWhatIf run(WhatIfChanges changes, Progress progress) {
        if (!replay.total().anyPriced()) {
            return new ReplayWhatIf(changes, false, replay.total(), replay.total(), List.of(), 1, List.of());
        }
        Settled known = settle(progress);
        List<Policy> model = changes.model().isEmpty()
                ? List.of()
                : List.of(new OtherModel(changes.model(), null).in(catalogue, today));
        Spend baseline = model.isEmpty() ? replay.total() : onModel(changes.model(), progress);
        List<ReplayWhatIf.Alternative> alternatives = new ArrayList<>();
        if (!replay.hasPrompts()) {
            alternatives.add(ReplayWhatIf.Alternative.of(
                    Strategy.VANILLA,
                    known.resender.uncached(Policy.applyAll(model, known.resender.asLogged()), progress)));
            alternatives.addAll(lifetimes(known, model, progress));
            return new ReplayWhatIf(
                    changes,
                    false,
                    replay.total(),
                    baseline,
                    alternatives,
                    1,
                    List.of(
                            replay.total().listed() == 0
                                    ? "Totals show what the cache saved. Trying another lifetime needs a log of single calls."
                                    : "Without prompts, only the cache lifetime and the model can be tried. The figures are estimated from the pauses in each conversation."));
        }
        // Breakpoints follow the rules of the model that they are for.
        boolean placesAnew = !model.isEmpty() && changes.breakpoints() != WhatIfChanges.Breakpoints.LOGGED;
        List<Call> whole = Policy.applyAll(
                placesAnew ? Proposal.joined(model, changes.policies()) : changes.policies(),
                known.resender.asLogged());
        List<Call> shortened = Compress.anyText(
                        changes.ratio(), cuts, (step, fraction) -> progress.report("Compressing prompts", -1))
                .apply(whole);
        for (Strategy strategy : STRATEGIES) {
            List<Call> sent = Policy.applyAll(model, strategy.compresses() ? shortened : whole);
            alternatives.add(ReplayWhatIf.Alternative.of(
                    strategy,
                    !strategy.caches()
                            ? known.resender.uncached(sent, progress)
                            : placesAnew
                                    ? known.resender.cachedOnNewModels(sent, progress)
                                    : known.resender.cached(sent, progress)));
        }
        alternatives.add(ReplayWhatIf.Alternative.of(
                "mended", "Faults fixed", on(model, known.fixes.remedies(), known.fixes.mended(), progress)));
        alternatives.add(ReplayWhatIf.Alternative.of(
                "mendedBestLifetime",
                "Fixed, best lifetime",
                on(model, known.fixes.policies(replay), known.fixes.best(), progress)));
        CompressionNotes notes = new CompressionNotes(replay, changes);
        for (int i = 0; i < whole.size(); i++) {
            if (whole.get(i).request() != null) {
                notes.add(
                        whole.get(i).requireRequest(),
                        shortened.get(i).requireRequest(),
                        whole.get(i).model());
            }
        }
        return new ReplayWhatIf(
                changes, true, replay.total(), baseline, alternatives, notes.reachedRatio(), notes.sentences());
    }

    /** @param known what the policies cost on the logged models */
    private Tally on(List<Policy> model, List<Policy> policies, Tally known, Progress progress) {
        return model.isEmpty() ? known : settle(progress).resender.price(Proposal.joined(policies, model), progress);
    }

    private List<ReplayWhatIf.Alternative> lifetimes(Settled known, List<Policy> model, Progress progress) {
        List<ReplayWhatIf.Alternative> alternatives = new ArrayList<>();
        if (replay.total().listed() > 0) {
            alternatives.add(ReplayWhatIf.Alternative.of(
                    "shortLifetime",
                    names(SetLifetime.SHORTEST),
                    on(model, List.of(SetLifetime.SHORTEST), known.fixes.shortest(), progress)));
            if (replay.pricedModels().stream()
                    .anyMatch(priced -> priced.cache().lifetimes().size() > 1)) {
                alternatives.add(ReplayWhatIf.Alternative.of(
                        "longLifetime",
                        names(SetLifetime.LONGEST),
                        on(model, List.of(SetLifetime.LONGEST), known.fixes.longest(), progress)));
            }
        }
        return alternatives;
    }

    private String names(SetLifetime lifetime) {
        return replay.pricedModels().stream()
                .map(model -> lifetime.on(model).name())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" / ", "Lifetime ", ""));
    }

    private Settled settle(Progress progress) {
        if (settled == null) {
            Resender resender = new Resender(replay);
            settled = new Settled(resender, Fixes.of(replay, resender, progress), new ContextSearch(replay, resender));
        }
        return settled;
    }
}
