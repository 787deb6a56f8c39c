package dev.capc.analysis;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.text.NumberFormats;
import java.util.List;

/**
 * The cheapest choice that keeps enough answers and does not gamble on the cache.
 *
 * @param saving the share of the vanilla cost that it saves
 * @param reason one sentence, with dollars a month
 */
public record Recommendation(Outcome choice, double saving, String reason) {
    static Recommendation of(Subject subject, Scenario scenario, List<RatioPoint> sweep) {
        Outcome vanilla = sweep.get(0).get(Strategy.VANILLA);
        Outcome best = vanilla;
        for (RatioPoint point : sweep) {
            best = cheaper(best, bestAt(subject, scenario, point));
        }
        double saving = vanilla.costPerCall() > 0 ? 1 - best.costPerCall() / vanilla.costPerCall() : 0;
        return new Recommendation(
                best,
                saving,
                advice(subject, scenario, best, vanilla) + ": "
                        + NumberFormats.dollars(best.costPerMonth()) + " a month"
                        + (best.equals(vanilla)
                                ? ""
                                : ", " + NumberFormats.percent(saving) + " less than the "
                                        + NumberFormats.dollars(vanilla.costPerMonth()) + " of sending it whole")
                        + kept(subject, best) + ".");
    }

    /** The cheapest acceptable strategy at one ratio. Those that do not compress are always acceptable. */
    static Outcome bestAt(Subject subject, Scenario scenario, RatioPoint point) {
        return point.outcomes().stream()
                .filter(outcome -> !outcome.strategy().compresses() || isAcceptable(subject, scenario, point, outcome))
                .reduce(point.get(Strategy.VANILLA), Recommendation::cheaper);
    }

    /** A tie goes to the first, which is the simpler. */
    private static Outcome cheaper(Outcome first, Outcome second) {
        return second.costPerCall() < first.costPerCall() * (1 - 1e-9) ? second : first;
    }

    private static boolean isAcceptable(Subject subject, Scenario scenario, RatioPoint point, Outcome outcome) {
        int bound = Zone.maxSafeRatio(scenario, point.sizes().full());
        if (point.ratio() <= 1
                || point.sizes().compressed() == 0
                || (bound < 1 && scenario.model().caches())) {
            return false;
        }
        double smallest = point.sizes().compressed()
                * (1 - subject.tokenizer(scenario.model()).margin());
        if (outcome.strategy().caches() && (point.ratio() > bound || Zone.of(scenario, smallest) != Zone.SAFE)) {
            return false;
        }
        Double quality = outcome.quality();
        Double full = point.get(Strategy.VANILLA).quality();
        // With nothing known of quality, only the bound limits compression.
        if (quality == null || full == null) {
            return point.ratio() <= bound;
        }
        return full > 0 && quality >= scenario.qualityFloor() * full - 1e-12;
    }

    private static String advice(Subject subject, Scenario scenario, Outcome best, Outcome vanilla) {
        return switch (best.strategy()) {
            case VANILLA ->
                "Do not cache (" + whyNotCache(scenario, vanilla) + ") and do not compress ("
                        + whyNotCompress(subject, scenario, vanilla) + ")";
            case CACHE_ONLY ->
                "Use Cache only and do not compress (" + whyNotCompress(subject, scenario, vanilla) + ")";
            case QUERY_AWARE ->
                "Use " + best.label() + " and do not cache" + (best.hitRate() > 0 ? " across tasks" : "");
            case CAPC, CAPC_LOOKUP -> "Use " + best.label();
        };
    }

    private static String whyNotCache(Scenario scenario, Outcome vanilla) {
        if (!scenario.model().caches()) {
            return "this model has no cache";
        }
        return Zone.of(scenario, vanilla.prefixTokens()) == Zone.UNCACHED
                ? "the text is under the "
                        + NumberFormats.count(scenario.model().minPrefix()) + "-token minimum"
                : "too few calls would hit";
    }

    private static String whyNotCompress(Subject subject, Scenario scenario, Outcome vanilla) {
        if (scenario.model().caches() && Zone.maxSafeRatio(scenario, vanilla.prefixTokens()) < 2) {
            return "the text is already small";
        }
        return subject.qualityBasis() == QualityBasis.NONE
                ? "its effect on answers is not known"
                : "nothing cheaper keeps " + NumberFormats.percent(scenario.qualityFloor()) + " of answers";
    }

    private static String kept(Subject subject, Outcome best) {
        Double quality = best.quality();
        if (!best.strategy().compresses()) {
            return ", with nothing dropped";
        }
        if (quality == null) {
            return "; the effect on answers is not known without the text";
        }
        return ", keeping " + (subject.qualityBasis() == QualityBasis.PROBES ? "an estimated " : "")
                + NumberFormats.percent(quality) + " of answers";
    }
}
