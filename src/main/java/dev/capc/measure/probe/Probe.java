package dev.capc.measure.probe;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Quote;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.function.Consumer;

/** Measures the hit rate by prefix size, narrows down the threshold, and checks which edits invalidate the cache. */
public record Probe(Scenario scenario, ProbePlan plan) implements Measurement<ProbeResult> {
    static final int OUTPUT_TOKENS = 16;
    static final int MOST_WARMING_CALLS = 10;

    private static final int LIKELY_OUTPUT_TOKENS = 4;

    public Probe {
        if (!scenario.model().caches()) {
            throw new InputException(scenario.model().id() + " has no cache to probe");
        }
        if (plan.gapSeconds() >= scenario.lifetime().seconds()) {
            throw new InputException("The gap must be shorter than the cache lifetime of "
                    + NumberFormats.count(scenario.lifetime().seconds(), "second"));
        }
        // A lifetime that no chat request can ask for is refused before anyone is asked to pay.
        LiveRequest.of(scenario.model(), scenario.lifetime(), List.of(), question(0), OUTPUT_TOKENS);
    }

    static String question(int call) {
        return "Check " + call + ": reply with the one word OK.";
    }

    @Override
    public String identity() {
        return plan.toString();
    }

    @Override
    public Quote quote() {
        int calls = plan.calls() + 1;
        Quote quote = plan.sizes().stream()
                .map(size -> series(size, calls).times(plan.trials()))
                .reduce(Quote.NOTHING, Quote::plus);
        if (plan.sizes().size() > 1) {
            // Where the search goes is unknown: at worst to the top, and probably where the hit model has it.
            int expected = Math.max(plan.sizes().get(0), Math.min(plan.largest(), scenario.safeTokens()));
            Quote step = new Quote(
                    calls,
                    series(expected, calls).likelyDollars(),
                    series(plan.largest(), calls).worstDollars());
            quote = quote.plus(step.times(plan.trials() * plan.narrowings()));
        }
        return plan.checks()
                ? quote.plus(series(plan.largest(), MOST_WARMING_CALLS))
                        .plus(series(plan.largest(), 1).times(PrefixEdit.values().length))
                : quote;
    }

    private Quote series(int size, int calls) {
        double worst =
                LiveRequest.worstDollars(scenario.model(), scenario.lifetime(), size + questionTokens(), OUTPUT_TOKENS);
        return new Quote(calls, predictedDollars(size, calls, LIKELY_OUTPUT_TOKENS), calls * worst);
    }

    int questionTokens() {
        return scenario.model().tokenizer().count(question(0));
    }

    double predictedDollars(int size, int calls, int outputTokens) {
        Traffic traffic = new Traffic(calls, plan.gapSeconds(), false, 1, questionTokens(), outputTokens, 1);
        return calls
                * new Forecast(scenario.withTraffic(traffic))
                        .cached(size, 0, calls)
                        .dollars();
    }

    @Override
    public ProbeResult run(Caller caller, Consumer<ProbeResult> partial) {
        return new ProbeRun(this, caller, partial).run();
    }
}
