package dev.capc.document.analysis;

import dev.capc.advice.Adviser;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.ZoneMap;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.text.TidyText;
import dev.capc.quality.Pareto;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A subject under a scenario, swept over ratios, with its plan.
 *
 * @param advised how the plan sends the subject
 * @param candidate how its step that is not yet advised would; null when it has none
 * @param tools null when it has none that could be deferred
 */
public record Analysis(
        PreparedPrompt subject,
        Scenario scenario,
        List<RatioPoint> sweep,
        Plan plan,
        Choice advised,
        @Nullable Choice candidate,
        @Nullable ToolAdvice tools) {
    private static final int CURVE_POINTS = 120;

    public static Analysis of(PreparedPrompt subject, Scenario scenario) {
        return of(subject, scenario, reachable(subject, scenario));
    }

    /** @param allowed the ratios among which the advice may choose */
    public static Analysis of(PreparedPrompt subject, Scenario scenario, List<Double> allowed) {
        return unswept(subject, scenario, allowed)
                .swept(
                        subject.asBilled(scenario),
                        Ratios.sweep(scenario, subject.sizes(scenario, 1).full()));
    }

    /** Swept as far as the text can be shortened, under the plan's lifetime and lookup size, so that its point is shown. */
    public static Analysis advised(PreparedPrompt subject, Scenario scenario) {
        return advised(subject, scenario, reachable(subject, scenario));
    }

    public static Analysis advised(PreparedPrompt subject, Scenario scenario, List<Double> allowed) {
        Analysis advice = unswept(subject, scenario, allowed);
        int lookup = advice.compression().map(Choice::scenario).orElse(scenario).lookupTokens();
        return advice.swept(
                advice.advised.scenario().withLookupTokens(lookup).withFixed(scenario.fixed()),
                reachable(subject, scenario));
    }

    /** The plan alone. */
    public static Analysis unswept(PreparedPrompt subject, Scenario given, List<Double> allowed) {
        Scenario scenario = subject.asBilled(given);
        DocumentWorkload workload = new DocumentWorkload(subject, scenario, allowed);
        Plan plan = Adviser.plan(workload);
        return new Analysis(
                subject,
                scenario,
                List.of(),
                plan,
                workload.choice(plan.advised()),
                plan.step(Rung.COMPRESSED)
                        .filter(step -> step.verdict() == Step.Verdict.CANDIDATE && !ToolAdvice.isAdvisedIn(plan))
                        .map(workload::choice)
                        .orElse(null),
                workload.loadout()
                        .map(loadout -> ToolAdvice.forecast(loadout, plan))
                        .orElse(null));
    }

    /** The same sweep of a log's prompt, with the plan of the whole log in place of the prompt's own. */
    public Analysis withPlan(Plan whole, @Nullable ToolAdvice logged) {
        Step compressed = whole.step(Rung.COMPRESSED).orElseThrow();
        Choice compression = compression()
                .filter(choice -> compressed.advised() || compressed.verdict() == Step.Verdict.CANDIDATE)
                .orElse(null);
        if (compression != null && compressed.advised()) {
            return new Analysis(subject, scenario, sweep, whole, compression, null, logged);
        }
        Scenario lasting = whole.advised()
                .policy(SetLifetime.class)
                .map(lifetime -> scenario.withTtl(lifetime.ttl()))
                .orElse(scenario);
        Strategy strategy =
                advised.strategy().caches() || advised.strategy().compresses() ? Strategy.CACHE_ONLY : Strategy.VANILLA;
        return new Analysis(
                subject,
                scenario,
                sweep,
                whole,
                new Choice(
                        RatioPoint.of(subject, lasting, 1).get(strategy),
                        lasting,
                        whole.advised().policy(TidyText.class).isPresent(),
                        null,
                        logged != null && logged.advised() ? logged.loadout() : null),
                compression,
                logged);
    }

    public boolean advises(Outcome outcome) {
        return advised.loadout() == null
                && outcome.strategy() == advised.strategy()
                && outcome.ratio() == advised.outcome().ratio();
    }

    /** The compression to look at first: the advised one, else the candidate. */
    public Optional<Choice> compression() {
        return advised.strategy().compresses() ? Optional.of(advised) : Optional.ofNullable(candidate);
    }

    /** The sweep's ratios, ending where only what must be kept is left. */
    public static List<Double> reachable(PreparedPrompt subject, Scenario scenario) {
        PromptSizes least = subject.sizes(scenario, Ratios.HIGHEST);
        return Ratios.upTo(Ratios.sweep(scenario, least.full()), least.full() / least.compressed());
    }

    private Analysis swept(Scenario under, List<Double> ratios) {
        return new Analysis(
                subject,
                under,
                ratios.stream()
                        .map(ratio -> RatioPoint.of(subject, under, ratio))
                        .toList(),
                plan,
                advised,
                candidate,
                tools);
    }

    /** The strategy in which to look at compression: the advised one, else the candidate's. */
    public Strategy compressingStrategy() {
        return compression().map(Choice::strategy).orElse(Strategy.CAPC);
    }

    /** A point of the sweep as a way to send the prompt. At the advised point that is the advice itself, which may also tidy. */
    public Choice choiceOf(Outcome outcome) {
        return advises(outcome) ? advised : new Choice(outcome, scenario, false, null);
    }

    /** The plan for a point of the sweep. At the advised point that is the advice itself. */
    public Plan planOf(Outcome outcome) {
        return planOf(choiceOf(outcome));
    }

    public Plan planOf(Choice choice) {
        return choice.equals(advised) ? plan : new DocumentWorkload(subject, scenario, List.of()).planOf(choice);
    }

    /** Its tool plan, if which tools to load is the main choice: when deferring is advised, or tools are most of the prompt. */
    public Optional<ToolAdvice> aboutTools() {
        return Optional.ofNullable(tools)
                .filter(advice -> advice.advised()
                        || (!advised.strategy().compresses()
                                && advice.loadout().plan().toolShare() > 0.5));
    }

    /** The strategy and nothing else that is advised, so that two strategies can be tried against each other. */
    public Plan planOfOnly(Outcome outcome) {
        return new DocumentWorkload(subject, scenario, List.of()).planOf(new Choice(outcome, scenario, false, null));
    }

    public RatioPoint at(double ratio) {
        return RatioPoint.of(subject, scenario, ratio);
    }

    public double tokens() {
        return sweep.get(0).sizes().full();
    }

    public double maxRatio() {
        return sweep.get(sweep.size() - 1).ratio();
    }

    /** False when nearly all of the text must stay, or when it is one passage that cannot be cut. */
    public boolean canShorten() {
        return sweep.size() > 2 && sweep.get(1).sizes().compressed() > 0;
    }

    /** Whether it is known to keep less than the floor's share of the full text's answers. */
    public boolean isUnderFloor(Outcome outcome) {
        Double full = vanilla().quality();
        Double kept = outcome.quality();
        return full != null && kept != null && kept < scenario.qualityFloor() * full - 1e-12;
    }

    public int maxSafeRatio() {
        return subject.maxSafeRatio(scenario);
    }

    /** The ratio to show first: the advised one, else the candidate's, else the bound. */
    public double startingRatio() {
        return compression()
                .map(choice -> choice.outcome().ratio())
                .orElseGet(() -> Math.min(maxRatio(), zones().snapRatio()));
    }

    /** The advised strategy, so that the headline and the selected point are the same. */
    public Strategy startingStrategy() {
        return advised.strategy();
    }

    public Forecast forecast() {
        return new Forecast(scenario);
    }

    public Outcome vanilla() {
        return sweep.get(0).get(Strategy.VANILLA);
    }

    public ZoneMap zones() {
        return ZoneMap.of(scenario, tokens(), maxRatio(), ratio -> subject.prefixTokens(scenario.model(), ratio));
    }

    /** Ratios close enough together to draw, with one on each side of every jump in cost. */
    public List<Double> curveRatios() {
        TreeSet<Double> ratios = new TreeSet<>();
        for (int i = 0; i <= CURVE_POINTS; i++) {
            ratios.add(Math.pow(maxRatio(), (double) i / CURVE_POINTS));
        }
        ZoneMap zones = zones();
        DoubleStream.of(zones.safeUpTo(), zones.cachedUpTo())
                .filter(edge -> edge > 1 && edge < maxRatio())
                .forEach(edge -> ratios.addAll(List.of(edge, edge * (1 + 1e-6))));
        return List.copyOf(ratios);
    }

    /** Every distinct strategy and ratio of the sweep. */
    public List<Outcome> choices() {
        return sweep.stream()
                .flatMap(point -> point.outcomes().stream()
                        .filter(outcome -> outcome.strategy().compresses() == point.ratio() > 1))
                .toList();
    }

    /** Empty when quality is not known. */
    public List<Outcome> frontier() {
        return Pareto.frontier(
                choices().stream()
                        .filter(outcome -> outcome.quality() != null && outcome.fits())
                        .toList(),
                Outcome::costPerCall,
                outcome -> Objects.requireNonNull(outcome.quality()));
    }
}
