package dev.capc.workspace.store;

import dev.capc.cost.Scenario;
import org.jspecify.annotations.Nullable;

/** A scenario, with its model's prices as they stood. */
public record StoredScenario(
        StoredModel model,
        String ttl,
        StoredHitModel hitModel,
        StoredTraffic traffic,
        int lookupTokens,
        double qualityFloor,
        boolean implicitToolCache,
        boolean ttlFixed,
        boolean lookupFixed,
        @Nullable Boolean cachedToday,
        @Nullable Boolean fixedPlaceholders) {
    public static StoredScenario of(Scenario scenario) {
        return new StoredScenario(
                StoredModel.of(scenario.model()),
                scenario.ttl(),
                StoredHitModel.of(scenario.hitModel()),
                StoredTraffic.of(scenario.traffic()),
                scenario.lookupTokens(),
                scenario.qualityFloor(),
                scenario.implicitToolCache(),
                scenario.fixed().ttl(),
                scenario.fixed().lookupTokens(),
                scenario.today().cached(),
                scenario.today().fixedPlaceholders());
    }

    public Scenario toDomain() {
        return new Scenario(
                model.toDomain(),
                ttl,
                hitModel.toDomain(),
                traffic.toDomain(),
                lookupTokens,
                qualityFloor,
                implicitToolCache,
                new Scenario.Fixed(ttlFixed, lookupFixed),
                new Scenario.Today(Boolean.TRUE.equals(cachedToday), Boolean.TRUE.equals(fixedPlaceholders)));
    }
}
