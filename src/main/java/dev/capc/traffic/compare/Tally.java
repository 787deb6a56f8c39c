package dev.capc.traffic.compare;

import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import java.util.function.ToDoubleFunction;

/**
 * Sums over some calls, from which their cost can be split into its causes.
 *
 * @param plainDollars what the prompts would have cost with no cache
 * @param inputAtRate the prompt tokens at their model's ordinary rate, and {@code outputAtRate} the output at its own
 * @param textTokens the prompt tokens in a public encoding, by which models that count differently can be compared
 */
public record Tally(
        double calls,
        double dollars,
        double promptTokens,
        double readTokens,
        double outputTokens,
        double plainDollars,
        double outputDollars,
        double inputAtRate,
        double outputAtRate,
        double textTokens) {
    static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    /** Too few for any surcharge on long prompts. */
    private static final double FEW_TOKENS = 1000;

    static Tally of(ReplayedCall call) {
        return call.parts()
                .map(part -> of(
                        (double) part.count(),
                        part.dollars(part.model(), part.usage()),
                        part.usage(),
                        part.model(),
                        usage -> part.dollars(part.model(), usage)))
                .reduce(NONE, Tally::plus);
    }

    static Tally of(double calls, double dollars, Usage usage, Model model, ToDoubleFunction<Usage> price) {
        double plain = price.applyAsDouble(Usage.plain(usage.prompt(), 0));
        return new Tally(
                calls,
                dollars,
                usage.prompt(),
                usage.read(),
                usage.output(),
                plain,
                price.applyAsDouble(Usage.plain(usage.prompt(), usage.output())) - plain,
                usage.prompt() * price.applyAsDouble(Usage.plain(FEW_TOKENS, 0)) / FEW_TOKENS,
                usage.output() * price.applyAsDouble(Usage.plain(0, FEW_TOKENS)) / FEW_TOKENS,
                usage.prompt() / model.tokenizer().factor());
    }

    Tally plus(Tally other) {
        return new Tally(
                calls + other.calls,
                dollars + other.dollars,
                promptTokens + other.promptTokens,
                readTokens + other.readTokens,
                outputTokens + other.outputTokens,
                plainDollars + other.plainDollars,
                outputDollars + other.outputDollars,
                inputAtRate + other.inputAtRate,
                outputAtRate + other.outputAtRate,
                textTokens + other.textTokens);
    }

    public double costPerCall() {
        return dollars / calls;
    }

    /** The share of prompt tokens that were read from the cache. */
    public double hitRate() {
        return promptTokens == 0 ? 0 : readTokens / promptTokens;
    }
}
