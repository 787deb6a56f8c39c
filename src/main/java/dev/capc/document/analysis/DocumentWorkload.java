package dev.capc.document.analysis;

import dev.capc.advice.Adviser;
import dev.capc.advice.KnownPrompt;
import dev.capc.advice.Plan;
import dev.capc.advice.Proposal;
import dev.capc.advice.SampleCall;
import dev.capc.advice.Step;
import dev.capc.advice.Workload;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.document.tools.ToolPlans;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.text.Compress;
import dev.capc.tools.Loadout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A document, template, request or tool catalogue under a scenario, priced by the closed-form forecast. */
public final class DocumentWorkload implements Workload {
    /** A longer lifetime, or any change to a cache that works, must save this share. */
    private static final double WORTH_A_CHANGE = 0.01;

    private final PreparedPrompt subject;
    private final Scenario scenario;
    private final List<Double> ratios;
    private final PromptSizes whole;
    private final SentToday today;
    private final Map<List<Policy>, Choice> choices = new HashMap<>();
    private @Nullable Call sample;
    private Optional<Loadout> loadout = Optional.empty();

    /** @param ratios those among which compression may choose */
    public DocumentWorkload(PreparedPrompt subject, Scenario scenario, List<Double> ratios) {
        this.subject = subject;
        this.scenario = scenario;
        this.ratios = ratios;
        whole = subject.sizes(scenario, 1);
        today = SentToday.of(subject, scenario, whole);
        choices.put(List.of(), today.choice());
    }

    /** How a step sends the document. Policies that a forecast knows nothing of leave that as it was. */
    public Choice choice(Step step) {
        return IntStream.rangeClosed(0, step.policies().size())
                .mapToObj(fewer ->
                        choices.get(step.policies().subList(0, step.policies().size() - fewer)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    /** The best split of its tools, once the ladder has been climbed. Empty when it has none to defer. */
    Optional<Loadout> loadout() {
        return loadout;
    }

    @Override
    public Plan asItIs() {
        double cost = today.choice().outcome().costPerCall();
        return new Plan(
                subject.setup().name(),
                scenario.model().id(),
                Plan.Basis.ESTIMATED,
                today.known(),
                1,
                scenario.qualityFloor(),
                List.of(new Step(Rung.TODAY, List.of(), cost, perMonth(cost), Step.Verdict.ADVISED, null)),
                () -> List.of(KnownPrompt.of(calls())));
    }

    @Override
    public synchronized List<Call> calls() {
        if (sample == null) {
            sample = Call.of(
                    subject instanceof PreparedDocument document
                            ? document.prompt().request(scenario.model())
                            : null,
                    scenario.model(),
                    0);
        }
        return List.of(sample);
    }

    @Override
    public double perMonth(double cost) {
        return scenario.traffic().monthly(cost);
    }

    @Override
    public double cost(Step before, List<Policy> more) {
        return SampleCall.cost(calls().get(0), scenario, before, more);
    }

    @Override
    public List<Proposal> options(Rung rung, Step before) {
        Choice now = choice(before);
        // The plan has one lifetime, which its first step that caches sets.
        Scenario under = now.strategy().caches() && now.outcome().fits()
                ? now.scenario().withTtl(now.scenario().ttl())
                : scenario;
        return switch (rung) {
            case LOSSLESS ->
                offer(lossless(scenario, whole, false), before, now.strategy().caches() ? WORTH_A_CHANGE : 0);
            case TIDIED ->
                offer(
                        lossless(under, whole.withWhole(subject.tidiedTokens(scenario.model())), true),
                        before,
                        rung.leastSaving());
            case COMPRESSED ->
                new CompressionSearch(subject, under, ratios, perMonth(forecast(before)))
                        .best()
                        .map(choice -> offer(choice, before, 0))
                        .orElse(List.of());
            case DEFERRED -> deferred(before);
            default -> List.of();
        };
    }

    /** It takes the place of shorter descriptions, and has a lifetime of its own, since it caches far less and writes more. */
    private List<Proposal> deferred(Step before) {
        loadout = ToolPlans.best(subject, scenario);
        return loadout.map(best -> best.split().deferred() == 0
                        ? List.of(new Proposal(before.policies(), before.cost()))
                        : offer(Choice.of(best), before, Rung.DEFERRED.leastSaving()))
                .orElse(List.of());
    }

    /** The plan that sends the document as the user chooses, whatever it saves. */
    Plan planOf(Choice choice) {
        Plan start = asItIs();
        // A text of which everything must stay is sent as it is.
        boolean shortens = choice.strategy().compresses()
                && subject.sizes(scenario, choice.outcome().ratio()).compressed() < whole.full();
        List<Policy> policies = DocumentPolicies.of(subject, choice, today.choice(), today.known()).stream()
                .filter(policy -> shortens || !(policy instanceof Compress))
                .toList();
        Step step = new Step(
                choice.loadout() != null ? Rung.DEFERRED : shortens ? Rung.COMPRESSED : Rung.LOSSLESS,
                policies,
                choice.outcome().costPerCall(),
                choice.costPerMonth(),
                Step.Verdict.ADVISED,
                null);
        return policies.isEmpty() ? start : start.withSteps(List.of(start.first(), step));
    }

    /** A bill and a forecast differ by the error of the token estimate, which is no saving. */
    private double forecast(Step step) {
        return step.policies().isEmpty() ? Math.min(step.cost(), today.forecast()) : step.cost();
    }

    private List<Proposal> offer(Choice choice, Step before, double leastSaving) {
        List<Policy> policies = DocumentPolicies.of(subject, choice, today.choice(), today.known());
        boolean worthIt = Adviser.saves(choice.outcome().costPerCall(), forecast(before), leastSaving);
        choices.putIfAbsent(policies, choice);
        return List.of(new Proposal(
                policies,
                worthIt && !policies.isEmpty() ? choice.outcome().costPerCall() : before.cost(),
                choice.evidence()));
    }

    private Choice lossless(Scenario under, PromptSizes sizes, boolean tidied) {
        Choice cached = under.underEachLifetime().stream()
                .map(lasting -> priced(Strategy.CACHE_ONLY, lasting, sizes, tidied))
                .reduce(DocumentWorkload::shorterUnlessDearer)
                .orElseThrow();
        Choice plain = priced(Strategy.VANILLA, under, sizes, tidied);
        return cached.costPerMonth() < plain.costPerMonth() * (1 - 1e-9) || today.known() == Plan.Today.CACHED_UNASKED
                ? cached
                : plain;
    }

    static Choice shorterUnlessDearer(Choice shorter, Choice longer) {
        return Adviser.saves(longer.costPerMonth(), shorter.costPerMonth(), WORTH_A_CHANGE) ? longer : shorter;
    }

    private Choice priced(Strategy strategy, Scenario under, PromptSizes sizes, boolean tidied) {
        return new Choice(
                Outcome.of(
                        new Forecast(under),
                        strategy,
                        1,
                        sizes,
                        today.choice().outcome().quality()),
                under,
                tidied,
                null);
    }

    @Override
    public Step.Verdict obstacle(Rung rung) {
        if (rung == Rung.COMPRESSED) {
            if (scenario.model().caches() && Zone.maxSafeRatio(scenario, whole.full()) < 2) {
                return Step.Verdict.ALREADY_SMALL;
            }
            return subject.sizes(scenario, Ratios.HIGHEST).compressed() > whole.full() * (1 - rung.leastSaving())
                    ? Step.Verdict.ALL_INSTRUCTIONS
                    : Step.Verdict.SAVES_TOO_LITTLE;
        }
        if (rung != Rung.LOSSLESS) {
            return Step.Verdict.SAVES_TOO_LITTLE;
        }
        if (!today.choice().outcome().fits()) {
            return Step.Verdict.TOO_LONG;
        }
        if (!scenario.model().caches()) {
            return Step.Verdict.NO_CACHE;
        }
        if (Zone.of(scenario, whole.full() - whole.varying()) == Zone.UNCACHED) {
            return Step.Verdict.UNDER_MINIMUM;
        }
        return today.choice().strategy().caches() ? Step.Verdict.SAVES_TOO_LITTLE : Step.Verdict.TOO_FEW_HITS;
    }
}
