package dev.capc.replay.whatif;

import dev.capc.conversation.Request;
import dev.capc.cost.Strategy;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.mend.Mending;
import dev.capc.support.Progress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries changes on one replay. It keeps the mending and the ranking of each prompt, so that only the first try is slow. */
public final class WhatIfRunner {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, Strategy.CAPC);

    /** What no control changes. */
    private record Settled(Resender resender, List<Draft> drafts, Mending mending) {}

    private final Replay replay;
    private final Catalogue catalogue;
    private final LocalDate today;
    private final PromptShortener shortener = new PromptShortener();
    private @Nullable Settled settled;

    public WhatIfRunner(Replay replay, Catalogue catalogue, LocalDate today) {
        this.replay = replay;
        this.catalogue = catalogue;
        this.today = today;
    }

    public Replay replay() {
        return replay;
    }

    public synchronized LogAdvice advise(double ratio, Progress progress) {
        Settled known = settle(progress);
        Mending mending = known.mending;
        if (!replay.hasPrompts() || ratio <= 1) {
            return new LogAdvice(replay, mending, ratio, null);
        }
        Tally compressed = known.resender.cached(
                shortened(mending.drafts(), ratio, progress),
                ReplayedCall::model,
                model -> mending.lifetimes().get(model.id()),
                progress);
        return new LogAdvice(replay, mending, ratio, compressed.dollars());
    }

    public synchronized ReplayWhatIf run(WhatIfChanges changes, Progress progress) {
        if (!replay.total().anyPriced()) {
            return new ReplayWhatIf(changes, false, replay.total(), List.of(), 1, List.of());
        }
        Settled known = settle(progress);
        if (!replay.hasPrompts()) {
            return withoutPrompts(known, changes, progress);
        }
        Optional<Model> chosen =
                changes.model().isEmpty() ? Optional.empty() : Optional.of(catalogue.require(changes.model()));
        Function<ReplayedCall, Model> models = call ->
                chosen.map(other -> other.on(call.logged().day().orElse(today))).orElse(call.model());
        Resender.Lifetimes lifetimes = changes.ttl().isEmpty()
                ? Resender.Lifetimes.AS_LOGGED
                : model -> model.cache().lifetime(changes.ttl());
        List<Draft> whole = known.drafts.stream()
                .map(draft -> draft.edit(prompt -> Markers.place(prompt, changes.breakpoints())))
                .toList();
        List<Draft> shortened = shortened(whole, changes.ratio(), progress);
        List<ReplayWhatIf.Alternative> alternatives = new ArrayList<>();
        for (Strategy strategy : STRATEGIES) {
            List<Draft> drafts = strategy.compresses() ? shortened : whole;
            Tally tally = strategy.caches()
                    ? known.resender.cached(drafts, models, lifetimes, progress)
                    : known.resender.uncached(drafts, models, progress);
            alternatives.add(tally.as(strategy.key(), strategy.label(), strategy));
        }
        alternatives.add(known.mending.mended().as("mended", "Faults mended", null));
        alternatives.add(known.mending.best().as("mendedBestLifetime", "Mended, best lifetime", null));
        CompressionNotes notes = new CompressionNotes(replay, changes);
        for (int i = 0; i < whole.size(); i++) {
            if (whole.get(i).prompt() != null) {
                notes.add(
                        whole.get(i).requirePrompt(),
                        shortened.get(i).requirePrompt(),
                        models.apply(replay.calls().get(i)));
            }
        }
        return new ReplayWhatIf(changes, true, replay.total(), alternatives, notes.reachedRatio(), notes.sentences());
    }

    private ReplayWhatIf withoutPrompts(Settled known, WhatIfChanges changes, Progress progress) {
        List<ReplayWhatIf.Alternative> alternatives = new ArrayList<>();
        alternatives.add(known.resender
                .uncached(known.drafts, ReplayedCall::model, progress)
                .as(Strategy.VANILLA.key(), Strategy.VANILLA.label(), Strategy.VANILLA));
        String note = "Totals show what the cache saved. Trying another lifetime needs a log of single calls.";
        if (replay.total().listed() > 0) {
            alternatives.add(
                    known.mending.shortest().as("shortLifetime", lifetimeNames(Resender.Lifetimes.SHORTEST), null));
            if (replay.pricedModels().stream()
                    .anyMatch(model -> model.cache().lifetimes().size() > 1)) {
                alternatives.add(
                        known.mending.longest().as("longLifetime", lifetimeNames(Resender.Lifetimes.LONGEST), null));
            }
            note =
                    "Without prompts, only the cache lifetime can be tried. The figures are estimated from the pauses in each conversation.";
        }
        return new ReplayWhatIf(changes, false, replay.total(), alternatives, 1, List.of(note));
    }

    private String lifetimeNames(Resender.Lifetimes lifetimes) {
        return replay.pricedModels().stream()
                .map(model -> Objects.requireNonNull(lifetimes.of(model)).name())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" / ", "Lifetime ", ""));
    }

    private List<Draft> shortened(List<Draft> drafts, double ratio, Progress progress) {
        UnaryOperator<Request> shorten =
                shortener.at(ratio, (step, fraction) -> progress.report("Compressing prompts", -1));
        return drafts.stream().map(draft -> draft.edit(shorten)).toList();
    }

    private Settled settle(Progress progress) {
        if (settled == null) {
            Resender resender = new Resender(replay.calls());
            settled = new Settled(resender, Draft.asLogged(replay.calls()), Mending.of(replay, resender, progress));
        }
        return settled;
    }
}
