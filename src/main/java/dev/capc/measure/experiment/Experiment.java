package dev.capc.measure.experiment;

import dev.capc.compress.Compressor;
import dev.capc.compress.Lookup;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.document.tools.DeferredRequest;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Transport;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.LivePrompts;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Quote;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.tools.KnownTasks;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the user's questions under all five strategies, with the very requests that the workbench would export. */
public final class Experiment implements Measurement<ExperimentResult> {
    private static final int NONCE_TOKENS = 12;

    /** What GPT-5 models were seen to spend on a short answer. */
    static final int LIKELY_REASONING_TOKENS = 1300;

    private final Scenario scenario;
    private final ExperimentPlan plan;
    private final DocumentSetup document;
    private final List<Question> questions;
    private final RankedPrompt prompt;
    private final Judge judge;
    private final Set<String> tools;
    private final RequestFormat format;

    /** The answer's limit, with room to reason before it. */
    private final int outputLimit;

    private final List<String> warnings;
    /** What the body's own options, such as a priority tier, multiply its price by. */
    private final double surcharge;

    private final Quote quote;

    /** Null unless deferring is what is tried. */
    private final @Nullable Deferring deferring;

    private record Deferring(Loadout loadout, RequestTemplate template) {}

    /** What names a question in a run's log. Its fields stay as they are, or older runs would not resume. */
    private record Asked(String question, List<String> answers, List<String> evidence) {}

    /** An arm before it is run. */
    record Way(Strategy strategy, double ratio, int deferred) {
        Way(Strategy strategy, double ratio) {
            this(strategy, ratio, 0);
        }

        String label() {
            return Arm.label(strategy, ratio, deferred);
        }
    }

    /** Asks the document's tasks with every tool loaded and cached, and then with the loadout's deferred. */
    public static Experiment deferring(
            Loadout loadout, ExperimentPlan plan, DocumentSetup document, Connection connection, Progress progress) {
        KnownTasks tasks = loadout.plan().scored().showUse()
                ? loadout.plan().scored()
                : loadout.plan().index().past();
        if (!tasks.showUse() || loadout.split().deferred() == 0) {
            throw new InputException(
                    document.name(),
                    tasks.showUse()
                            ? "every tool stays loaded, so there is no deferring to try"
                            : "trying deferred tools needs tasks that name the tools they take");
        }
        Scenario scenario = loadout.plan().scenario();
        return new Experiment(
                scenario,
                plan,
                document.withQuestions(
                        tasks.name(), tasks.questions(loadout.plan().catalogue())),
                scenario.model(),
                connection,
                loadout,
                progress);
    }

    /** Slow: it ranks the document and sizes every request, so that whatever cannot be sent is refused now. */
    public Experiment(
            Scenario scenario,
            ExperimentPlan plan,
            DocumentSetup document,
            Model judgeModel,
            Connection connection,
            Progress progress) {
        this(scenario, plan, document, judgeModel, connection, null, progress);
    }

    private Experiment(
            Scenario scenario,
            ExperimentPlan plan,
            DocumentSetup document,
            Model judgeModel,
            Connection connection,
            @Nullable Loadout loadout,
            Progress progress) {
        if (document.source() == null || document.questions().isEmpty()) {
            throw new InputException(document.name(), "an experiment needs a document's text and questions about it");
        }
        if (judgeModel.provider() != scenario.model().provider()) {
            throw new InputException("The judge, " + judgeModel.id() + ", must come from the same provider as "
                    + scenario.model().id());
        }
        this.scenario = scenario;
        this.plan = plan;
        this.document = document;
        List<Question> openings = document.questions().stream()
                .filter(question -> !question.isFollowUp())
                .toList();
        if (openings.isEmpty()) {
            throw new InputException(
                    document.questionsName(),
                    "holds only follow-ups, and an experiment asks each question without a history");
        }
        questions = plan.pick(openings);
        prompt = RankedPrompt.of(document, scenario.model(), progress);
        format = LivePrompts.format(document.source(), scenario.model(), connection);
        RequestTemplate whole =
                export(new Way(Strategy.CACHE_ONLY, 1), questions.get(0)).template(format, true);
        LivePrompts.requirePriceable(document.name(), whole);
        deferring = loadout == null
                ? null
                : new Deferring(
                        loadout,
                        DeferredRequest.of(document.source(), loadout, format, DeferredRequest.Search.PROVIDERS)
                                .template());
        outputLimit = plan.maxOutput() + LivePrompts.roomToReason(whole);
        // A run fills that place itself.
        warnings = whole.warnings().stream()
                .filter(warning -> !warning.contains(RequestWriter.INSTRUCTIONS_PLACEHOLDER))
                .toList();
        judge = new Judge(judgeModel, format, plan.judgementsPerMinute());
        surcharge = Surcharges.ceiling(
                scenario.model(),
                Surcharges.nonStandard(
                        whole.dialect().parse(whole.body()).settings().billing()));
        tools = Set.copyOf(
                request(new Way(Strategy.VANILLA, 1), questions.get(0)).toolNames());
        quote = ways().stream().map(way -> quote(way, progress)).reduce(Quote.NOTHING, Quote::plus);
    }

    /** Vanilla comes first: its answers are the reference for the rest. */
    List<Way> ways() {
        if (deferring != null) {
            return List.of(
                    new Way(Strategy.CACHE_ONLY, 1),
                    new Way(Strategy.CACHE_ONLY, 1, deferring.loadout.split().deferred()));
        }
        return Arrays.stream(Strategy.values())
                .flatMap(strategy -> (strategy.compresses() ? plan.ratios() : List.of(1.0))
                        .stream().map(ratio -> new Way(strategy, ratio)))
                .toList();
    }

    private PromptExport export(Way way, Question question) {
        // Each question is asked once, so no later round could read what a query-aware call wrote.
        return new PromptExport(
                prompt,
                scenario.withTraffic(scenario.traffic().withRounds(1)),
                way.strategy,
                way.ratio,
                question.question());
    }

    LiveRequest request(Way way, Question question) {
        if (deferring != null && way.deferred > 0) {
            return LivePrompts.request(deferring.template, question.question(), outputLimit);
        }
        if (way.strategy == Strategy.QUERY_AWARE && prompt.structure().isEmpty()) {
            return filled(way.ratio, question.question());
        }
        PromptExport export = export(way, question);
        return LivePrompts.request(
                export.template(format, true), Objects.requireNonNull(export.userText()), outputLimit);
    }

    /** As the kit sends a document: what must always be sent, then the question's passages under their titles. */
    private LiveRequest filled(double ratio, String question) {
        Compressor compressor = prompt.compressor();
        Lookup passages = compressor.match(question).filling(compressor.budget(ratio, prompt.scale(scenario.model())));
        RequestTemplate forced = PromptExport.forcedOnly(
                        prompt, scenario.withTraffic(scenario.traffic().withRounds(1)))
                .template(format, true);
        return LivePrompts.request(forced, passages.before(question), outputLimit);
    }

    int prefixTokens(Way way) {
        return deferring != null && way.deferred > 0
                ? (int) deferring.loadout.split().prefixTokens()
                : export(way, questions.get(0)).tokens();
    }

    private Quote quote(Way way, Progress progress) {
        Model model = scenario.model();
        int likelyOutput = Math.min(plan.maxOutput(), scenario.traffic().outputTokens());
        int reasoning = Math.min(LIKELY_REASONING_TOKENS, outputLimit - plan.maxOutput());
        Forecast forecast = new Forecast(
                scenario.withTraffic(new Traffic(questions.size(), 0, false, 1, 0, likelyOutput + reasoning, 1)));
        int prefix = way.strategy.caches() ? prefixTokens(way) : 0;
        boolean searches =
                Deferral.providerSearches(request(way, questions.get(0)).parsed());
        Quote sum = Quote.NOTHING;
        for (Question question : questions) {
            progress.report("Working out the cost", -1);
            PromptExport export = export(way, question);
            int tokens = (way.deferred > 0 ? prefix : export.tokens())
                    + model.tokenizer().count(export.lookupText() + question.question())
                    + NONCE_TOKENS;
            if (model.contextWindow() > 0 && tokens > model.contextWindow()) {
                throw new InputException(
                        document.name(),
                        "is larger than the " + NumberFormats.count(model.contextWindow()) + " tokens that "
                                + model.id() + " takes");
            }
            sum = sum.plus(new Quote(
                    1,
                    surcharge
                            * forecast.cached(prefix, Math.max(0, tokens - prefix), questions.size())
                                    .dollars(),
                    surcharge * LiveRequest.worstDollars(model, scenario.lifetime(), tokens, outputLimit)));
            if (searches) {
                // The provider's search is a further pass, with the definitions that it found.
                LiveRequest request = request(way, question);
                sum = sum.plus(new Quote(
                        0,
                        surcharge
                                * forecast.cached(prefix, ToolIndex.PER_SEARCH * request.meanDeferredTokens())
                                        .dollars(),
                        surcharge * (request.promptCeiling() + request.replyCeiling())));
            }
            if (question.answers().isEmpty() && way.strategy != Strategy.VANILLA) {
                sum = sum.plus(judge.quote(question.question(), likelyOutput, outputLimit));
            }
        }
        return sum;
    }

    @Override
    public Scenario scenario() {
        return scenario;
    }

    @Override
    public String identity() {
        return Json.pretty(List.of(
                        ExperimentResult.keyOf(document),
                        questions.stream()
                                .map(asked -> new Asked(asked.question(), asked.answers(), asked.evidence()))
                                .toList(),
                        plan.ratios(),
                        plan.maxOutput(),
                        judge.model().id(),
                        scenario.lookupTokens()))
                + (deferring == null
                        ? ""
                        : deferring.loadout.loaded().stream().map(Tool::name).toList());
    }

    @Override
    public List<String> warnings() {
        if (deferring != null && !deferring.loadout.plan().scored().showUse()) {
            return Stream.concat(
                            warnings.stream(),
                            Stream.of("These are the tasks that the plan learned from, so new ones may fare worse."))
                    .toList();
        }
        return document.questions().stream().noneMatch(Question::isFollowUp)
                ? warnings
                : Stream.concat(warnings.stream(), Stream.of("Only the opening questions of the chats are asked."))
                        .toList();
    }

    int outputLimit() {
        return outputLimit;
    }

    @Override
    public Quote quote() {
        return quote;
    }

    @Override
    public ExperimentResult run(Caller caller, Consumer<ExperimentResult> partial) {
        return new ExperimentRun(this, document, caller).run(partial);
    }

    @Override
    public void requireFits(Transport transport) {
        if (!transport.servedAs().isEmpty()
                && !judge.model().id().equals(scenario.model().id())) {
            throw new InputException("All calls go to " + transport.servedAs() + ", so "
                    + judge.model().id() + " cannot be the judge");
        }
    }

    List<Question> questions() {
        return questions;
    }

    Judge judge() {
        return judge;
    }

    /** Whether a question's gold answers name tools of the catalogue, and not words to look for. */
    boolean expectsTools(Question question) {
        return question.answers().stream().anyMatch(tools::contains);
    }
}
