package dev.capc.document.analysis;

import dev.capc.advice.Evidence;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;
import org.jspecify.annotations.Nullable;

/**
 * One way to send a prompt.
 *
 * @param scenario with the lifetime and lookup size that it uses
 * @param tidied whether the whole text is sent without its padding
 * @param evidence null when nothing is dropped
 * @param loadout null unless tools are deferred; the outcome is then that of caching the rest
 */
public record Choice(
        Outcome outcome,
        Scenario scenario,
        boolean tidied,
        @Nullable Evidence evidence,
        @Nullable Loadout loadout) {
    public Choice(Outcome outcome, Scenario scenario, boolean tidied, @Nullable Evidence evidence) {
        this(outcome, scenario, tidied, evidence, null);
    }

    public static Choice of(Loadout loadout) {
        Split split = loadout.split();
        Scenario scenario = loadout.plan().scenario(split);
        return new Choice(
                new Outcome(
                        Strategy.CACHE_ONLY,
                        1,
                        split.prefixTokens(),
                        split.costPerCall(),
                        split.costPerMonth(),
                        new Forecast(scenario).hitRate(split.prefixTokens()),
                        null),
                scenario,
                false,
                null,
                split.deferred() == 0 ? null : loadout);
    }

    public double costPerMonth() {
        return outcome.costPerMonth();
    }

    public Strategy strategy() {
        return outcome.strategy();
    }

    /** Its name, with the settings that it needs. */
    public String describe() {
        if (loadout != null) {
            return "Defer " + NumberFormats.count(loadout.split().deferred(), "tool");
        }
        return strategy().looksUp()
                ? outcome.label() + ", looking up at most " + NumberFormats.count(scenario.lookupTokens()) + " tokens"
                : outcome.label();
    }
}
