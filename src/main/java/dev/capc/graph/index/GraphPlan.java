package dev.capc.graph.index;

import dev.capc.cost.CallCost;
import dev.capc.cost.Forecast;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.pricing.Usage;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A graph's profile and cached index at one ratio, under one scenario. */
public record GraphPlan(FolderProfile profile, GraphIndex index, Scenario scenario, double ratio) {
    public int tokens() {
        return index.tokens(ratio);
    }

    public String text() {
        return index.text(ratio);
    }

    public Zone zone() {
        return Zone.of(scenario, tokens());
    }

    public ZoneMap zones() {
        return index.zones(scenario);
    }

    /** The average call: the index offered to the cache, then so much plain text. */
    public CallCost cost(double plainTokens) {
        return cost(tokens(), plainTokens);
    }

    /** The dollars are NaN when the call is over the model's context window, and so could not be sent. */
    public CallCost cost(double prefixTokens, double plainTokens) {
        CallCost call = new Forecast(scenario).cached(prefixTokens, plainTokens);
        return scenario.fits(prefixTokens + plainTokens) ? call : new CallCost(Usage.NONE, Double.NaN, call.hitRate());
    }

    public GraphPlan at(double changed) {
        return new GraphPlan(profile, index, scenario, changed);
    }

    /** A few ratios on both sides of the bound, with the present one. */
    public List<Double> ratios() {
        ZoneMap zones = zones();
        return DoubleStream.of(
                        1,
                        2,
                        3,
                        index.advisedRatio(scenario),
                        zones.bound(),
                        zones.bound() + 1.0,
                        zones.bound() * 2.0,
                        ratio)
                .filter(value -> value == ratio || (value >= 1 && value <= zones.maxRatio()))
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** Where the ratio stands against the bound. */
    public String remark() {
        String size = NumberFormats.count(tokens()) + " tokens";
        String needed = NumberFormats.count(scenario.safeTokens());
        if (!scenario.model().caches()) {
            return scenario.model().id() + " has no prompt cache, so the index is paid for in full on every call.";
        }
        boolean close =
                Zone.of(scenario, tokens() * (1 - scenario.model().tokenizer().margin())) != Zone.SAFE;
        String tooSmall = zones().bound() < 1 ? " Even the whole index is too small to cache reliably." : "";
        return switch (zone()) {
            case SAFE ->
                close
                        ? "Close: the index's " + size + " clear the " + needed
                                + " that reliable caching needs by less than the estimate may be off."
                        : "Caches reliably: the index's " + size + " stay above the " + needed
                                + " that reliable caching needs.";
            case HOT ->
                "Often misses: the index's " + size + " are under " + needed + ", so only "
                        + NumberFormats.percent(cost(0).hitRate()) + " of calls hit." + tooSmall;
            case UNCACHED ->
                "Never cached: the index's " + size + " are under the "
                        + NumberFormats.count(scenario.model().minPrefix()) + " minimum, so every call pays full price."
                        + tooSmall;
        };
    }

    public String ratioReason() {
        int advised = index.advisedRatio(scenario);
        if (ratio != advised) {
            return "Your choice; the profile advises " + advised + ".";
        }
        return advised == 1
                ? "The index is too small to halve and still cache reliably."
                : advised < zones().bound()
                        ? "Under the bound, to leave a margin."
                        : "The highest whole ratio that caches reliably.";
    }

    public String boundReason() {
        return scenario.model().caches()
                ? NumberFormats.count(index.tokens(1)) + " tokens ÷ the " + NumberFormats.count(scenario.safeTokens())
                        + " that reliable caching needs, rounded down."
                : "The model has no prompt cache.";
    }

    public String contextWindow() {
        return "the " + NumberFormats.count(scenario.model().contextWindow()) + "-token context window of "
                + scenario.model().id();
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(profile.graph().warnings());
        if (profile.nodes(FolderUse.KEEP) == 0) {
            warnings.add("No folder is kept, so the index is empty.");
        }
        if (!scenario.fits(tokens())) {
            warnings.add("The index exceeds " + contextWindow()
                    + ", so it could not be sent. Raise r, or lower the budget.");
        }
        if (scenario.hitModel() instanceof HitModel.Measured measured && measured.simulated()) {
            warnings.add("The hit model is simulated, not measured on a provider.");
        }
        return warnings;
    }
}
