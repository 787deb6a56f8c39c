package dev.capc.report.cost;

import dev.capc.advice.Plan;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** What a reader of an analysis should be told, in words. */
public final class AnalysisNotes {
    private AnalysisNotes() {}

    /** Where this ratio stands against the bound, and what crossing it costs. */
    public static String onZone(Analysis analysis, RatioPoint point) {
        Scenario scenario = analysis.scenario();
        double kept = point.sizes().compressed();
        if (!scenario.model().caches()) {
            return scenario.model().id() + " has no prompt cache, so every token is paid in full.";
        }
        if (kept == 0) {
            return "Nothing fits at this ratio: the first passage to keep is larger than the budget, and is never cut.";
        }
        String size = NumberFormats.count(kept) + " tokens";
        if (!point.get(Strategy.CAPC).fits()) {
            return "Too long: " + size + " are over this model's context window.";
        }
        if (point.zone() == Zone.SAFE) {
            boolean close = Zone.of(
                            scenario,
                            kept
                                    * (1
                                            - analysis.subject()
                                                    .tokenizer(scenario.model())
                                                    .margin()))
                    != Zone.SAFE;
            return (close
                            ? "Close: "
                            : point.ratio() > analysis.maxSafeRatio() ? "Past the bound: " : "Caches reliably: ")
                    + size
                    + " stay above the "
                    + NumberFormats.count(scenario.safeTokens())
                    + " that reliable caching needs"
                    + (close ? ", but by less than the token estimate may be off." : ".");
        }
        String where = point.zone() == Zone.HOT
                ? "Often misses: " + size + " is under " + NumberFormats.count(scenario.safeTokens()) + ", so only "
                        + NumberFormats.percent(point.get(Strategy.CAPC).hitRate()) + " of calls hit."
                : "Never cached: " + size + " is under the "
                        + NumberFormats.count(scenario.model().minPrefix())
                        + " minimum, so every call pays full price.";
        if (!analysis.at(analysis.zones().snapRatio()).get(Strategy.CAPC).fits()) {
            return where;
        }
        if (analysis.maxSafeRatio() < 1) {
            return where + " Even the full text is too small to cache reliably.";
        }
        double bound = analysis.zones().snapRatio();
        double atBound = analysis.forecast()
                .cost(Strategy.CAPC, analysis.subject().sizes(scenario, bound))
                .dollars();
        double extra =
                point.get(Strategy.CAPC).costPerMonth() - scenario.traffic().monthly(atBound);
        return where + " CAPC costs " + NumberFormats.dollars(Math.abs(extra)) + " a month "
                + (extra >= 0 ? "more" : "less")
                + " than at r = " + NumberFormats.ratio(bound)
                + ".";
    }

    /** Reasons to doubt or qualify the figures. */
    public static List<String> warnings(Analysis analysis, RatioPoint point) {
        List<String> warnings = new ArrayList<>();
        Model model = analysis.scenario().model();
        analysis.subject().billingOptions().stream()
                .sorted()
                .forEach(option -> warnings.add("The request sets " + option
                        + (Surcharges.isKnown(model, option)
                                ? ", so every price here is at that rate."
                                : ", for which no rate of " + model.id()
                                        + " is known, so these are its list prices.")));
        if (!analysis.vanilla().fits()) {
            warnings.add("The full text exceeds the " + NumberFormats.count(model.contextWindow())
                    + "-token context window of " + model.id()
                    + ", so Vanilla and Cache only could not be sent, and have no price.");
        }
        if (point.sizes().compressed() > point.sizes().full() / point.ratio() + 1) {
            warnings.add("What must be kept is over the budget, so the ratio reached is "
                    + NumberFormats.ratio(point.realRatio().orElseThrow()) + ", not "
                    + NumberFormats.ratio(point.ratio()) + ".");
        }
        if (analysis.plan().today() == Plan.Today.LIKE_THE_LOG) {
            warnings.add(
                    "The log's calls have another prompt size or model than this, so today's cost is a forecast from how well they were cached, not their bill.");
        }
        if (point.sizes().varying() > 0) {
            warnings.add(
                    "This is a template. Its placeholders are taken to be filled anew on every call, so the cached strategies move them behind the breakpoint. Count what fills them among the query tokens.");
        }
        if (analysis.subject() instanceof PreparedDocument document) {
            warnings.addAll(document.questionNotes());
        }
        if (analysis.subject() instanceof PreparedDocument document
                && document.meter().unanswerable() > 0) {
            warnings.add(
                    document.meter().unanswerable() + " of " + document.meter().size()
                            + " answers are not in the full document word for word, and count as lost under every strategy.");
        }
        if (analysis.subject() instanceof PreparedDocument document
                && document.prompt().toolTokens(model) > 0) {
            warnings.add(
                    "For tools, quality is the description text that is kept, not whether a model still picks the right tool.");
        }
        if (analysis.scenario().hitModel() instanceof HitModel.Measured measured) {
            if (measured.simulated()) {
                warnings.add("The hit model is simulated: it comes from a rehearsal, not from a provider.");
            } else if (!measured.model().equals(model.id())) {
                warnings.add("The hit model was measured on " + measured.model() + ", not on " + model.id() + ".");
            }
        }
        return warnings;
    }
}
