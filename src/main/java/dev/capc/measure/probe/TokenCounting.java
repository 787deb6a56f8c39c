package dev.capc.measure.probe;

import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.LivePrompts;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Quote;
import dev.capc.measure.run.RunStopped;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.support.Hashes;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Has the provider count a document: for nothing where it has a service for that, and otherwise in two short calls. */
public final class TokenCounting implements Measurement<Calibration> {
    /** One token in every vocabulary. Its request shows what the framing of a message adds. */
    private static final String ONE_TOKEN = "a";

    private static final double LEAST_FACTOR = 0.1;
    private static final double MOST_FACTOR = 10;

    private final Scenario scenario;
    private final SourceText source;
    private final RankedPrompt prompt;

    public TokenCounting(Scenario scenario, SourceText source, Progress progress) {
        this.scenario =
                scenario.withTtl(scenario.model().cache().lifetimes().get(0).name());
        this.source = source;
        if (LivePrompts.isRequest(source)) {
            throw new InputException(
                    source.name(), "is a request body; count its text or its tools as a file of their own");
        }
        prompt = RankedPrompt.of(DocumentSetup.of(source), scenario.model(), progress);
    }

    @Override
    public Scenario scenario() {
        return scenario;
    }

    @Override
    public String identity() {
        return "count " + Hashes.of(source.text());
    }

    @Override
    public Quote quote() {
        Model model = scenario.model();
        if (Endpoint.of(model, Connection.DEFAULT).speaksMessages()) {
            return new Quote(2, 0, 0);
        }
        return Stream.of(estimate(model.tokenizer()), 1)
                .map(tokens -> new Quote(
                        1,
                        Bill.dollars(model, Usage.plain(tokens, Probe.OUTPUT_TOKENS)),
                        LiveRequest.worstDollars(model, scenario.lifetime(), tokens, Probe.OUTPUT_TOKENS)))
                .reduce(Quote.NOTHING, Quote::plus);
    }

    /** Half a count is worth nothing, so a stop is refused like bad input. */
    @Override
    public Calibration run(Caller caller, Consumer<Calibration> partial) {
        caller.announce("Counting " + source.name(), -1);
        try {
            int bare = count(caller, "framing", message(ONE_TOKEN));
            // A catalogue is billed as tools, beside the one-token message; a text takes that message's place.
            int tokens = prompt.structure().isPresent()
                    ? count(caller, "tools", tools()) - bare
                    : count(caller, "document", message(source.text())) - bare + 1;
            return new Calibration(
                    caller.receipt(scenario, ""),
                    source.name(),
                    tokens,
                    estimate(scenario.model().tokenizer()),
                    factorGiving(tokens));
        } catch (RunStopped e) {
            throw new InputException(source.name(), "was not counted: " + e.getMessage());
        }
    }

    /** An estimate is a straight line in the factor, so two points give it. */
    private double factorGiving(int tokens) {
        Encoding encoding = scenario.model().tokenizer().encoding();
        double atOne = estimate(new Tokenizer(encoding, 1, false));
        double factor = 1
                + (MOST_FACTOR - 1)
                        * (tokens - atOne)
                        / (estimate(new Tokenizer(encoding, MOST_FACTOR, false)) - atOne);
        if (!(factor >= LEAST_FACTOR && factor <= MOST_FACTOR)) {
            throw new InputException(
                    source.name(),
                    "was counted as " + NumberFormats.count(tokens, "token")
                            + ", which is too far from the estimate to believe");
        }
        return factor;
    }

    private int estimate(Tokenizer tokenizer) {
        return prompt.scale(scenario.model().withTokenizer(tokenizer))
                .scale(prompt.compressor().indexed().tokens());
    }

    private LiveRequest tools() {
        RequestTemplate template = new PromptExport(prompt, scenario, Strategy.VANILLA, 1, ONE_TOKEN)
                .template(LiveRequest.formatFor(scenario.model()), true);
        LivePrompts.requirePriceable(source.name(), template);
        return LivePrompts.request(template, ONE_TOKEN, Probe.OUTPUT_TOKENS);
    }

    private LiveRequest message(String text) {
        return LiveRequest.of(scenario.model(), scenario.lifetime(), List.of(), text, Probe.OUTPUT_TOKENS);
    }

    private static int count(Caller caller, String step, LiveRequest request) {
        return caller.count(request).orElseGet(() -> (int)
                caller.call(step, Duration.ZERO, () -> request).reply().usage().prompt());
    }
}
