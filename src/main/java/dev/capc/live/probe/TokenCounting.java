package dev.capc.live.probe;

import dev.capc.cache.CacheBlock;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.live.api.Connection;
import dev.capc.live.api.Endpoint;
import dev.capc.live.api.LiveRequest;
import dev.capc.live.run.Caller;
import dev.capc.live.run.Measurement;
import dev.capc.live.run.Quote;
import dev.capc.live.run.RunStopped;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.text.InputException;
import dev.capc.text.SourceText;
import dev.capc.text.Tokenizer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Has the provider count a document: for nothing where it has a service for that, and otherwise in two short calls. */
public record TokenCounting(Scenario scenario, SourceText source) implements Measurement<Calibration> {
    /** One token in every vocabulary. Its request shows what the framing of a message adds. */
    private static final String ONE_TOKEN = "a";

    @Override
    public String identity() {
        return "count " + CacheBlock.hash(source.text());
    }

    @Override
    public Quote quote() {
        Model model = scenario.model();
        if (new Endpoint(model.provider(), Connection.DEFAULT).speaksMessages()) {
            return new Quote(2, 0, 0);
        }
        return Stream.of(model.tokenizer().count(source.text()), 1)
                .map(tokens -> new Quote(
                        1,
                        Bill.dollars(model, Usage.plain(tokens, Probe.OUTPUT_TOKENS)),
                        LiveRequest.worstDollars(model, lifetime(), tokens, Probe.OUTPUT_TOKENS)))
                .reduce(Quote.NOTHING, Quote::plus);
    }

    /** Half a count is worth nothing, so a stop is refused like bad input. */
    @Override
    public Calibration run(Caller caller, Consumer<Calibration> partial) {
        Tokenizer tokenizer = scenario.model().tokenizer();
        caller.announce("Counting " + source.name(), -1);
        try {
            int framing = count(caller, "framing", ONE_TOKEN) - 1;
            int tokens = count(caller, "document", source.text()) - framing;
            int own = tokenizer.encoding().count(source.text());
            InputException.requireRange("The provider's count as a multiple of ours", (double) tokens / own, 0.1, 10);
            return new Calibration(
                    caller.receipt(scenario, ""), source.name(), tokens, tokenizer.scale(own), (double) tokens / own);
        } catch (RunStopped e) {
            throw new InputException(source.name(), "was not counted: " + e.getMessage());
        }
    }

    private int count(Caller caller, String step, String text) {
        LiveRequest request = LiveRequest.of(scenario.model(), lifetime(), List.of(), text, Probe.OUTPUT_TOKENS);
        return caller.count(request).orElseGet(() -> (int)
                caller.call(step, Duration.ZERO, () -> request).reply().usage().prompt());
    }

    private Lifetime lifetime() {
        return scenario.model().cache().lifetimes().get(0);
    }
}
