package dev.capc.measure.experiment;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.kit.ChatForm;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Reply;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.LivePrompts;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Quote;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunStopped;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.quality.Question;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Asks the user's model, under the whole text, the questions that have nothing to score them by. Its replies then give the evidence. */
public final class ReplyCollection implements Measurement<ReplyCollection.Result> {
    /** Enough to settle a floor of 90% that is kept with a little to spare. */
    public static final int USUAL_QUESTIONS = 200;

    private final Scenario scenario;
    private final DocumentSetup document;
    private final List<Question> asked;
    private final RequestTemplate template;
    private final ChatForm chat;
    private final int outputLimit;
    private final Quote quote;

    /** @param replies by question; one that was cut off is missing, since its end may have rested on more */
    public record Result(Receipt receipt, Map<Question, String> replies) {
        public String describe() {
            return "Got the reply to " + NumberFormats.count(replies.size(), "question") + ". " + receipt.describe();
        }

        /** The same questions, of which those that were asked now have their reply. */
        public List<Question> addedTo(List<Question> questions) {
            return questions.stream()
                    .map(question -> question.withReply(replies.getOrDefault(question, question.reply())))
                    .toList();
        }
    }

    public ReplyCollection(
            Scenario scenario, ExperimentPlan plan, DocumentSetup document, Connection connection, Progress progress) {
        SourceText source = document.source();
        asked = plan.pick(document.questions().stream()
                .filter(Question::isBare)
                .distinct()
                .toList());
        if (source == null || asked.isEmpty()) {
            throw new InputException(document.name(), "has no question that lacks both an answer and a reply");
        }
        this.scenario = scenario;
        this.document = document;
        Model model = scenario.model();
        PromptExport whole = new PromptExport(
                RankedPrompt.of(DocumentSetup.of(source), model, progress), scenario, Strategy.CACHE_ONLY, 1, null);
        template = whole.template(LivePrompts.format(source, model, connection), true)
                .withInstructions(RequestWriter.NEUTRAL_INSTRUCTIONS);
        LivePrompts.requirePriceable(document.name(), template);
        if (!scenario.fits(whole.tokens())) {
            throw new InputException(
                    document.name(),
                    "is larger than the " + NumberFormats.count(model.contextWindow()) + " tokens that " + model.id()
                            + " takes");
        }
        chat = new ChatForm(template);
        outputLimit = plan.maxOutput() + LivePrompts.roomToReason(template);
        int likelyOutput = Math.min(plan.maxOutput(), scenario.traffic().outputTokens())
                + Math.min(Experiment.LIKELY_REASONING_TOKENS, outputLimit - plan.maxOutput());
        Forecast forecast =
                new Forecast(scenario.withTraffic(new Traffic(asked.size(), 0, false, 1, 0, likelyOutput, 1)));
        double surcharge = Surcharges.ceiling(
                model,
                Surcharges.nonStandard(
                        template.dialect().parse(template.body()).settings().billing()));
        quote = asked.stream()
                .map(question -> question.turns().stream()
                        .mapToInt(turn -> model.tokenizer().count(turn.text()))
                        .sum())
                .map(words -> new Quote(
                        1,
                        surcharge * forecast.cached(whole.tokens(), words).dollars(),
                        surcharge
                                * LiveRequest.worstDollars(
                                        model, scenario.lifetime(), whole.tokens() + words, outputLimit)))
                .reduce(Quote.NOTHING, Quote::plus);
    }

    @Override
    public Scenario scenario() {
        return scenario;
    }

    @Override
    public String identity() {
        return Json.pretty(List.of(
                "replies",
                ExperimentResult.keyOf(document),
                asked.stream().map(Question::turns).toList(),
                outputLimit));
    }

    @Override
    public Quote quote() {
        return quote;
    }

    @Override
    public Result run(Caller caller, Consumer<Result> partial) {
        Map<Question, String> replies = new HashMap<>();
        try {
            for (int i = 0; i < asked.size(); i++) {
                Question question = asked.get(i);
                caller.announce("Asking under the whole text", (double) i / asked.size());
                Reply reply = caller.call(
                                "reply " + (i + 1),
                                Duration.ZERO,
                                () -> LiveRequest.of(template, chat.write(question.turns()), outputLimit))
                        .reply();
                if (!reply.cutOff() && !reply.text().isBlank()) {
                    replies.put(question, reply.text());
                }
                partial.accept(new Result(caller.receipt(scenario, Receipt.RUNNING), Map.copyOf(replies)));
            }
            return new Result(caller.receipt(scenario, ""), replies);
        } catch (RunStopped e) {
            return new Result(caller.receipt(scenario, e.getMessage()), replies);
        }
    }
}
