package dev.capc.report.versions;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Rung;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.NumberFormats;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.LayoutCosts;
import dev.capc.versions.plan.Move;
import dev.capc.versions.plan.VersionsAnalysis;

/** The plan of a prompt's versions, in the words of its layouts. */
public final class VersionsAdvice {
    private VersionsAdvice() {}

    public static String headline(VersionsAnalysis analysis) {
        Plan plan = analysis.plan();
        LayoutCosts costs = analysis.whole();
        Layout best = analysis.best();
        double cost = costs.perCall(best);
        double all = costs.perCall(Layout.CACHE_ALL);
        double uncached = costs.perCall(Layout.UNCACHED);
        String month = NumberFormats.dollars(analysis.scenario().traffic().monthly(cost)) + " a month";
        // Where caching everything loses money, it alone would be a flattering baseline.
        String saving = ", " + less(cost, all) + " than caching everything"
                + (cost < uncached && uncached < all ? " and " + less(cost, uncached) + " than not caching" : "");
        String lifetime = best != Layout.UNCACHED
                        && !analysis.scenario()
                                .lifetime()
                                .equals(analysis.scenario().model().defaultLifetime())
                ? " Keep the cache for "
                        + NumberFormats.duration(analysis.scenario().lifetime().seconds()) + "."
                : "";
        String layout = switch (best) {
            case UNCACHED ->
                "Do not cache this prompt: " + month
                        + (cost < all * (1 - LayoutCosts.WORTH_THE_TROUBLE) ? saving : ", and caching saves nothing");
            case CACHE_ALL ->
                "Caching everything is best: " + month
                        + (plan.today() == Plan.Today.UNCACHED ? ", " + less(cost, uncached) + " than uncached" : "");
            case PAPER_PREFIX -> "Cache only the paper's prefix, up to the first changing sentence: " + month + saving;
            case PLANNED -> "Keep the order and use the planned breakpoints: " + month + saving;
            case REORDERED ->
                "Move "
                        + NumberFormats.count(
                                analysis.reordered().moves().stream()
                                        .filter(Move::accepted)
                                        .count(),
                                "changing part")
                        + " behind the stable text: " + month + saving;
        };
        String tidied = plan.step(Rung.TIDIED)
                .filter(Step::advised)
                .map(step -> " Tidied too, it costs " + NumberFormats.dollars(step.costPerMonth()) + ".")
                .orElse("");
        return (layout + "." + lifetime + tidied + " " + AdviceWords.candidate(plan)).strip();
    }

    private static String less(double cost, double than) {
        return NumberFormats.percent(than > 0 ? 1 - cost / than : 0) + " less";
    }
}
