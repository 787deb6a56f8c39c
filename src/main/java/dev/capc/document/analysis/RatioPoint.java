package dev.capc.document.analysis;

import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All five strategies at one ratio.
 *
 * @param zone of the compressed prefix
 * @param outcomes in the order of {@link Strategy}
 */
public record RatioPoint(double ratio, PromptSizes sizes, Zone zone, List<Outcome> outcomes) {
    public static RatioPoint of(PreparedPrompt subject, Scenario scenario, double ratio) {
        InputException.requireRange("The ratio", ratio, 1, Ratios.HIGHEST);
        return of(scenario, ratio, subject.sizes(scenario, ratio), subject.quality(scenario, ratio));
    }

    private static RatioPoint of(Scenario scenario, double ratio, PromptSizes sizes, Map<Strategy, Double> quality) {
        Forecast forecast = new Forecast(scenario);
        List<Outcome> outcomes = new ArrayList<>();
        for (Strategy strategy : Strategy.values()) {
            outcomes.add(Outcome.of(forecast, strategy, ratio, sizes, quality.get(strategy)));
        }
        return new RatioPoint(ratio, sizes, Zone.of(scenario, sizes.compressed()), List.copyOf(outcomes));
    }

    /** The same texts under a scenario with the same model and lookup, which spares scoring them again. */
    RatioPoint repriced(Scenario scenario) {
        Map<Strategy, Double> quality = new EnumMap<>(Strategy.class);
        outcomes.forEach(outcome ->
                Optional.ofNullable(outcome.quality()).ifPresent(kept -> quality.put(outcome.strategy(), kept)));
        return of(scenario, ratio, sizes, quality);
    }

    public Outcome get(Strategy strategy) {
        return outcomes.stream()
                .filter(outcome -> outcome.strategy() == strategy)
                .findFirst()
                .orElseThrow();
    }

    /** The ratio that was reached; empty when nothing fits the budget. */
    public OptionalDouble realRatio() {
        return sizes.compressed() > 0 ? OptionalDouble.of(sizes.full() / sizes.compressed()) : OptionalDouble.empty();
    }
}
