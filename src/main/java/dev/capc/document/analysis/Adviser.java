package dev.capc.document.analysis;

import dev.capc.cost.CallCost;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedPrompt;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Climbs the ladder: as sent today, lossless, tidied, compressed. */
public final class Adviser {
    /** A longer lifetime, or tidying, must save this share to be worth the change. */
    private static final double WORTH_A_CHANGE = 0.01;

    private final PreparedPrompt subject;
    private final Scenario scenario;
    private final PromptSizes whole;

    private Adviser(PreparedPrompt subject, Scenario scenario) {
        this.subject = subject;
        this.scenario = scenario;
        whole = subject.sizes(scenario, 1);
    }

    /** @param ratios those among which compression may choose */
    public static Recommendation advise(PreparedPrompt subject, Scenario scenario, List<Double> ratios) {
        return new Adviser(subject, scenario).advise(ratios);
    }

    private Recommendation advise(List<Double> ratios) {
        Choice today = today();
        Choice best = lossless(whole, false);
        Choice lossless = today.strategy().caches() && !saves(best, today) ? today : best;
        Choice tidy = lossless(whole.withWhole(subject.tidiedTokens(scenario.model())), true);
        Choice tidied = saves(tidy, lossless) ? tidy : lossless;
        CompressionSearch search = new CompressionSearch(subject, scenario, ratios, tidied.costPerMonth());
        Optional<Choice> supported = search.supported();
        Choice candidate = supported.isPresent() ? null : search.candidate().orElse(null);
        return new AdviceWords(subject, today, lossless, tidied, supported.orElse(null), candidate).recommendation();
    }

    /** Whole and uncached, unless the prompt is a request that already asks for some of it to be cached. */
    private Choice today() {
        return CachedToday.of(subject, scenario.model())
                .filter(marked -> scenario.fits(whole.full()))
                .map(marked -> {
                    Scenario asked = scenario.withTtl(marked.lifetime().name()).withFixed(scenario.fixed());
                    double prefix = whole.full() * marked.share();
                    CallCost cost = new Forecast(asked).cached(prefix, whole.full() - prefix);
                    return new Choice(
                            new Outcome(
                                    Strategy.CACHE_ONLY,
                                    1,
                                    prefix,
                                    cost.dollars(),
                                    asked.traffic().monthly(cost.dollars()),
                                    cost.hitRate(),
                                    fullQuality()),
                            asked,
                            false,
                            null);
                })
                .orElseGet(() -> priced(Strategy.VANILLA, scenario, whole, false));
    }

    private Choice lossless(PromptSizes sizes, boolean tidied) {
        Choice cached = scenario.underEachLifetime().stream()
                .map(under -> priced(Strategy.CACHE_ONLY, under, sizes, tidied))
                .reduce((shorter, longer) -> saves(longer, shorter) ? longer : shorter)
                .orElseThrow();
        Choice plain = priced(Strategy.VANILLA, scenario, sizes, tidied);
        return cached.costPerMonth() < plain.costPerMonth() * (1 - 1e-9) ? cached : plain;
    }

    /** Anything that can be sent saves against what cannot. */
    static boolean saves(Choice changed, Choice before) {
        return !Double.isNaN(changed.costPerMonth())
                && !(changed.costPerMonth() >= before.costPerMonth() * (1 - WORTH_A_CHANGE));
    }

    private Choice priced(Strategy strategy, Scenario under, PromptSizes sizes, boolean tidied) {
        return new Choice(Outcome.of(new Forecast(under), strategy, 1, sizes, fullQuality()), under, tidied, null);
    }

    private @Nullable Double fullQuality() {
        return subject.quality(scenario, 1).get(Strategy.VANILLA);
    }
}
