package dev.capc.document.analysis;

import dev.capc.advice.Evidence;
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

    /** Its name, with the settings that it needs. */
    public String describe() {
        return strategy().looksUp()
                ? outcome.label() + ", looking up at most " + NumberFormats.count(scenario.lookupTokens()) + " tokens"
                : outcome.label();
    }
}
