package dev.capc.traffic.plan;

import dev.capc.advice.Adviser;
import dev.capc.advice.KnownPrompt;
import dev.capc.advice.Plan;
import dev.capc.advice.Proposal;
import dev.capc.advice.Step;
import dev.capc.advice.Workload;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.DocumentPolicies;
import dev.capc.document.analysis.DocumentWorkload;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.replay.fix.Fixes;
import dev.capc.replay.resend.Resender;
import dev.capc.support.Memo;
import dev.capc.support.Progress;
import dev.capc.traffic.LoggedDocument;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A log's calls. Costs come from the usage in the log, and only the differences are simulated. */
public final class LogWorkload implements Workload {
    private final Replay replay;
    private final Resender resender;
    private final Fixes fixes;
    private final ContextSearch shortening;
    private final Progress progress;
    private final Context context;
    private final Memo<Replay, Optional<DearestPrompt>> dearest = new Memo<>();
    private final Memo<Replay, Optional<LoggedTools>> tools = new Memo<>();

    /**
     * What a log does not say itself.
     *
     * @param scenario its floor, and any lifetime or lookup size that the user has fixed, bind the compressed step
     * @param ratios the only ones that compression may choose; none for any
     * @param prepare gives the log's document the user's questions and pins
     * @param callsPerDay in place of the log's own pace; 0 to keep that
     */
    public record Context(
            Scenario scenario,
            Catalogue catalogue,
            LocalDate today,
            List<Double> ratios,
            UnaryOperator<DocumentSetup> prepare,
            double callsPerDay) {
        public static Context of(Scenario scenario, Catalogue catalogue, LocalDate today) {
            return new Context(scenario, catalogue, today, List.of(), UnaryOperator.identity(), 0);
        }
    }

    private record DearestPrompt(PromptGroup group, LoggedDocument document, List<String> blocks) {}

    public LogWorkload(
            Replay replay,
            Resender resender,
            Fixes fixes,
            ContextSearch shortening,
            Context context,
            Progress progress) {
        this.shortening = shortening;
        this.replay = replay;
        this.resender = resender;
        this.fixes = fixes;
        this.context = context;
        this.progress = progress;
    }

    @Override
    public Plan asItIs() {
        double bill = replay.total().dollars();
        String model = Collections.max(
                        replay.byModel().entrySet(),
                        Comparator.comparingDouble(each -> each.getValue().dollars()))
                .getKey();
        return new Plan(
                replay.log().name(),
                model,
                replay.hasPrompts() ? Plan.Basis.SIMULATED : Plan.Basis.ESTIMATED,
                Plan.Today.BILLED,
                (double) replay.total().calls(),
                context.scenario.qualityFloor(),
                List.of(new Step(Rung.TODAY, List.of(), bill, perMonth(bill), Step.Verdict.ADVISED, null)),
                this::knownPrompts);
    }

    /** Each prompt on each model. */
    private List<KnownPrompt> knownPrompts() {
        return calls().stream()
                .collect(Collectors.groupingBy(
                        call -> call.prompt() + " " + call.model().id(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(KnownPrompt::of)
                .toList();
    }

    @Override
    public List<Call> calls() {
        return resender.asLogged();
    }

    @Override
    public double perMonth(double cost) {
        if (!replay.total().anyPriced()) {
            return Double.NaN;
        }
        return context.callsPerDay > 0 && replay.total().calls() > 0
                ? cost / replay.total().calls() * context.callsPerDay * Traffic.DAYS_PER_MONTH
                : replay.span().map(span -> span.perMonth(cost)).orElse(Double.NaN);
    }

    @Override
    public List<Proposal> options(Rung rung, Step before) {
        return switch (rung) {
            case LOSSLESS -> List.of(new Proposal(fixes.policies(replay), before.cost() - fixes.saving()));
            case COMPRESSED ->
                dearest().flatMap(prompt -> compressed(prompt, before)).stream().toList();
            case CONTEXT -> shortening.best(before, progress).stream().toList();
            case DEFERRED ->
                tools().map(logged -> logged.deferred(before.policies(), progress)).stream()
                        .toList();
            default -> List.of();
        };
    }

    Optional<LoggedTools> tools() {
        return tools.get(replay, progress, () -> LoggedTools.of(replay, resender, this::document));
    }

    /** What deferring would cost beside the steps that a plan takes before it. Empty for a log with few tools or none. */
    public Optional<ToolAdvice> toolAdvice(Plan plan) {
        return tools().flatMap(logged -> plan.step(Rung.DEFERRED).map(step -> {
            Step before = plan.before(step);
            double cost = step.advised()
                    ? step.cost()
                    : logged.deferred(before.policies(), progress).cost();
            double allLoaded = logged.picked()
                    ? resender.price(logged.allLoaded(before.policies()), progress)
                            .dollars()
                    : before.cost();
            return new ToolAdvice(
                    logged.loadout(),
                    step.advised(),
                    perMonth(cost),
                    perMonth(allLoaded),
                    logged.picked() ? plan.todayPerMonth() : null);
        }));
    }

    @Override
    public double cost(Step before, List<Policy> more) {
        List<Call> sent = Policy.applyAll(before.policies(), calls());
        List<Call> changed = Policy.applyAll(more, sent);
        return changed.equals(sent)
                ? before.cost()
                : resender.cached(changed, progress).dollars();
    }

    @Override
    public Step.Verdict obstacle(Rung rung) {
        if (replay.total().listed() == 0 || (rung != Rung.LOSSLESS && rung != Rung.CONTEXT && !replay.hasPrompts())) {
            return Step.Verdict.NOT_KNOWN;
        }
        return rung == Rung.COMPRESSED && dearest().filter(LogWorkload::isLarge).isEmpty()
                ? Step.Verdict.ALREADY_SMALL
                : Step.Verdict.SAVES_TOO_LITTLE;
    }

    /** The prompt that costs most, as it is sent once the faults are mended; for a log without one, its usual size. */
    public LoggedDocument document() {
        return dearest()
                .map(DearestPrompt::document)
                .orElseGet(() -> LoggedDocument.ofUsage(replay, context.scenario, context.catalogue, context.today));
    }

    private Optional<DearestPrompt> dearest() {
        return dearest.get(
                replay,
                progress,
                () -> !replay.hasPrompts()
                        ? Optional.empty()
                        : replay.prompts().all().stream()
                                .max(Comparator.comparingDouble(
                                        group -> group.spend().dollars()))
                                .flatMap(this::opened));
    }

    private Optional<DearestPrompt> opened(PromptGroup group) {
        List<Request> requests = Call.requests(Policy.applyAll(
                        fixes.remedies(),
                        group.places().stream().map(calls()::get).toList()))
                .toList();
        List<String> blocks = group.fixed(requests.get(requests.size() - 1)).stream()
                .map(Block::text)
                .toList();
        return LoggedDocument.of(replay, group, requests, context.scenario, context.catalogue, context.today)
                .map(found -> new DearestPrompt(
                        group,
                        new LoggedDocument(
                                context.prepare.apply(found.setup()), found.scenario(), found.timed(), found.notes()),
                        blocks));
    }

    /** Asked first, since ranking a prompt is slow. */
    private static boolean isLarge(DearestPrompt prompt) {
        Scenario scenario = prompt.document.scenario();
        return prompt.blocks.stream()
                        .mapToInt(scenario.model().tokenizer()::count)
                        .sum()
                > scenario.safeTokens() * (1 + Rung.COMPRESSED.leastSaving());
    }

    /** The document's own search chooses how to compress it, and the log's calls price that. */
    private Optional<Proposal> compressed(DearestPrompt prompt, Step before) {
        if (!isLarge(prompt)) {
            return Optional.empty();
        }
        Scenario scenario = prompt.document.scenario();
        PreparedPrompt subject = new PreparedPrompts().prepare(prompt.document.setup(), scenario.model(), progress);
        DocumentWorkload alone = new DocumentWorkload(
                subject, scenario, context.ratios.isEmpty() ? Analysis.reachable(subject, scenario) : context.ratios);
        return Adviser.plan(alone)
                .step(Rung.COMPRESSED)
                .map(alone::choice)
                .filter(choice -> choice.strategy().compresses())
                .map(choice -> {
                    int only = replay.prompts().all().size() == 1 ? 0 : prompt.group.number();
                    Policy compress = Limited.of(DocumentPolicies.compress(subject, choice, prompt.blocks), only, "");
                    // It goes before tidying, which would change the text that it looks for.
                    List<Policy> policies = new ArrayList<>(before.policies());
                    policies.add(
                            (int) policies.stream()
                                    .takeWhile(policy -> policy.kind().rung() == Rung.LOSSLESS)
                                    .count(),
                            compress);
                    Proposal asMarked = new Proposal(
                            policies, resender.price(policies, progress).dollars(), choice.evidence());
                    if (!choice.strategy().looksUp()
                            || subject.sizes(scenario, 1).chat() == null) {
                        return asMarked;
                    }
                    // A chat's passages stay in its history, so the kit caches the turns too.
                    List<Policy> withTurns = Proposal.joined(
                            policies, List.of(Limited.of(new Breakpoints(Breakpoints.At.TURNS), only, "")));
                    double cost = resender.price(withTurns, progress).dollars();
                    return cost < asMarked.cost() ? new Proposal(withTurns, cost, choice.evidence()) : asMarked;
                });
    }
}
