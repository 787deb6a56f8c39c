package dev.capc.measure.probe;

import dev.capc.measure.run.Receipt;
import dev.capc.pricing.Model;
import dev.capc.support.NumberFormats;
import dev.capc.text.token.Tokenizer;

/**
 * A document's size by the provider's own count, beside our estimate.
 *
 * @param factor the provider's tokens for each token of the encoding that estimates are made from
 */
public record Calibration(Receipt receipt, String document, int tokens, int estimated, double factor) {
    /** Other texts are still estimates, only better ones. */
    public Model applyTo(Model model) {
        Tokenizer old = model.tokenizer();
        return tokens == estimated ? model : model.withTokenizer(new Tokenizer(old.encoding(), factor, false));
    }

    public String describe() {
        String error = NumberFormats.percent(Math.abs((double) estimated / tokens - 1))
                + (estimated > tokens ? " high" : " low");
        return document + " is " + NumberFormats.count(tokens, "token") + " by the count of " + receipt.answeredBy()
                + " at "
                + receipt.host() + ". The estimate of " + NumberFormats.count(estimated) + " was "
                + (tokens == estimated ? "right" : error) + ".";
    }
}
