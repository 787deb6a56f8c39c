package dev.capc.document.analysis;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.support.NumberFormats;
import org.jspecify.annotations.Nullable;

/**
 * One way to send a prompt.
 *
 * @param scenario with the lifetime and lookup size that it uses
 * @param tidied whether the whole text is sent without its padding
 * @param evidence null when nothing is dropped
 */
public record Choice(
        Outcome outcome,
        Scenario scenario,
        boolean tidied,
        @Nullable Evidence evidence) {
    public double costPerMonth() {
        return outcome.costPerMonth();
    }

    public Strategy strategy() {
        return outcome.strategy();
    }

    /** What a compressing choice does, for a reader who does not know the strategies' names. */
    public String plainly() {
        String share = NumberFormats.percent(1 / outcome.ratio());
        return strategy().looksUp()
                ? "Send " + share + " of it with a " + NumberFormats.count(scenario.lookupTokens()) + "-token lookup"
                : strategy().searches()
                        ? "Send the " + share + " of it that fits each question"
                        : "Send only " + share + " of it";
    }

    /** Its name, with the settings that it needs. */
    public String describe() {
        return strategy().looksUp()
                ? outcome.label() + ", looking up at most " + NumberFormats.count(scenario.lookupTokens()) + " tokens"
                : outcome.label();
    }
}
