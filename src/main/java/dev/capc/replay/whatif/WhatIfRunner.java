package dev.capc.replay.whatif;

import dev.capc.cache.CacheSimulator;
import dev.capc.cost.Strategy;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.prompt.TokenEstimator;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.CacheLayout;
import dev.capc.replay.log.LoggedPrompt;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Tries changes on one replay. It keeps the ranking of each prompt, so that only the first try is slow. */
public final class WhatIfRunner {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, Strategy.CAPC);

    private final Replay replay;
    private final Catalogue catalogue;
    private final LocalDate today;
    private final PromptShortener shortener = new PromptShortener();

    public WhatIfRunner(Replay replay, Catalogue catalogue, LocalDate today) {
        this.replay = replay;
        this.catalogue = catalogue;
        this.today = today;
    }

    public Replay replay() {
        return replay;
    }

    public synchronized ReplayWhatIf run(WhatIfChanges changes, Progress progress) {
        List<ReplayedCall> priced = replay.calls().stream()
                .filter(call -> call.priced() && !call.isUnbilled())
                .toList();
        List<ReplayedCall> calls =
                priced.stream().filter(call -> call.predicted() != null).toList();
        if (calls.isEmpty()) {
            return LifetimeWhatIf.of(priced, changes);
        }
        Optional<Model> chosen =
                changes.model().isEmpty() ? Optional.empty() : Optional.of(catalogue.require(changes.model()));
        UnaryOperator<LoggedPrompt> shorten =
                shortener.at(changes.ratio(), (step, fraction) -> progress.report("Compressing prompts", -1));
        Tally baseline = new Tally();
        List<Tally> tallies = STRATEGIES.stream().map(strategy -> new Tally()).toList();
        Map<String, CacheSimulator> caches = new HashMap<>();
        double[] fixedTokens = new double[2];
        Set<String> notes = new LinkedHashSet<>();
        for (int i = 0; i < calls.size(); i++) {
            progress.report("Trying the changes", (double) i / calls.size());
            ReplayedCall call = calls.get(i);
            Model model = chosen.map(other -> other.on(call.logged().day().orElse(today)))
                    .orElse(call.model());
            Lifetime lifetime = changes.ttl().isEmpty() ? null : model.cache().lifetime(changes.ttl());
            LoggedPrompt prompt =
                    Markers.place(Objects.requireNonNull(call.logged().prompt()), changes.breakpoints());
            CacheLayout whole = new CacheLayout(prompt, model, lifetime);
            CacheLayout shortened = new CacheLayout(shorten.apply(prompt), model, lifetime);
            Usage asLogged = Objects.requireNonNull(call.predicted());
            double scale = call.scale();
            baseline.add(call, call.model(), sized(asLogged, scale, call), 0);
            for (int s = 0; s < STRATEGIES.size(); s++) {
                Strategy strategy = STRATEGIES.get(s);
                CacheLayout layout = strategy.compresses() ? shortened : whole;
                Usage usage = strategy.caches()
                        ? layout.send(
                                caches.computeIfAbsent(strategy + model.id(), key -> new CacheSimulator(model)),
                                call.clock(),
                                call.responseStart())
                        : Usage.plain(layout.tokensIn(layout.pieces.size()) + TokenEstimator.CLOSING_TOKENS, 0);
                tallies.get(s).add(call, model, sized(usage, scale, call), asLogged.read() / asLogged.prompt());
            }
            fixedTokens[0] += fixedTokens(whole, whole);
            fixedTokens[1] += fixedTokens(shortened, whole);
            warn(notes, whole, shortened);
        }
        if (calls.size() < replay.total().calls()) {
            notes.add("Covers the " + NumberFormats.count(calls.size(), "call") + " with a prompt and a price.");
        }
        return new ReplayWhatIf(
                changes,
                true,
                baseline.spend(),
                IntStream.range(0, STRATEGIES.size())
                        .mapToObj(s -> tallies.get(s).as(STRATEGIES.get(s).label(), STRATEGIES.get(s)))
                        .toList(),
                fixedTokens[1] == 0 ? 1 : fixedTokens[0] / fixedTokens[1],
                List.copyOf(notes));
    }

    /** Tokens in the pieces that compression applies to. */
    private static double fixedTokens(CacheLayout layout, CacheLayout whole) {
        return IntStream.range(0, layout.pieces.size())
                .filter(i -> PromptShortener.isFixed(whole.pieces.get(i)))
                .mapToDouble(i -> layout.pieces.get(i).size().tokens())
                .sum();
    }

    private static void warn(Set<String> notes, CacheLayout whole, CacheLayout shortened) {
        Model model = whole.model;
        double before = whole.tokensIn(whole.offered());
        double after = shortened.tokensIn(shortened.offered());
        if (after < model.minPrefix() && before >= model.minPrefix()) {
            notes.add("Compression takes some prefixes under the " + NumberFormats.count(model.minPrefix())
                    + " tokens that " + model.id() + " needs to cache.");
        } else if (after < model.tierThreshold() && before >= model.tierThreshold()) {
            notes.add("Compression takes some prefixes under " + NumberFormats.count(model.tierThreshold())
                    + " tokens, where one paper found hits unreliable; that is not simulated.");
        }
        if (whole.offered() == 0 && model.caches()) {
            notes.add("Some calls have no breakpoint, so they cache nothing until breakpoints are placed.");
        }
    }

    /** At the size of the call's bill, with its recorded output. */
    private static Usage sized(Usage usage, double scale, ReplayedCall call) {
        return new Usage(
                usage.input() * scale,
                usage.read() * scale,
                usage.write() * scale,
                usage.longWrite() * scale,
                call.usage().output(),
                usage.storedTokenHours() * scale);
    }
}
