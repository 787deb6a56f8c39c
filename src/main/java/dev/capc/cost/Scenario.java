package dev.capc.cost;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.text.InputException;
import java.util.Objects;

/**
 * Everything but the prompt that a cost depends on. It holds the model's prices, not a reference to them.
 *
 * @param lookupTokens L, the most dropped text that CAPC + lookup sends after the breakpoint
 * @param qualityFloor the least share of the full document's answers that a recommendation may keep
 * @param implicitToolCache the paper's claim that tools are cached without a marker
 */
public record Scenario(
        Model model,
        String ttl,
        HitModel hitModel,
        Traffic traffic,
        int lookupTokens,
        double qualityFloor,
        boolean implicitToolCache) {
    public Scenario {
        ttl = model.cache().lifetime(ttl).name();
        Objects.requireNonNull(hitModel);
        Objects.requireNonNull(traffic);
        InputException.requireRange("Lookup tokens", lookupTokens, 0, 1e6);
        InputException.requireRange("The quality floor", qualityFloor, 0, 1);
    }

    public static Scenario of(Model model) {
        return new Scenario(model, "5m", HitModel.defaultFor(model), Traffic.DEFAULT, 400, 0.9, false);
    }

    public Lifetime lifetime() {
        return model.cache().lifetime(ttl);
    }

    /** L in the tokens of the model's encoding. */
    public int lookupBudget() {
        return model.tokenizer().unscale(lookupTokens);
    }

    /** The smallest prefix that is hit reliably. */
    public int safeTokens() {
        return Math.max(1, Math.max(hitModel.threshold(), model.minPrefix()));
    }

    /** Another model brings its own default hit model, and its long lifetime only if the long one was in use. */
    public Scenario withModel(Model changed) {
        boolean same = changed.id().equals(model.id());
        return new Scenario(
                changed,
                same ? ttl : lifetime().extended() ? "1h" : "5m",
                same ? hitModel : HitModel.defaultFor(changed),
                traffic,
                lookupTokens,
                qualityFloor,
                implicitToolCache);
    }

    public Scenario withTtl(String changed) {
        return new Scenario(model, changed, hitModel, traffic, lookupTokens, qualityFloor, implicitToolCache);
    }

    public Scenario withHitModel(HitModel changed) {
        return new Scenario(model, ttl, changed, traffic, lookupTokens, qualityFloor, implicitToolCache);
    }

    public Scenario withTraffic(Traffic changed) {
        return new Scenario(model, ttl, hitModel, changed, lookupTokens, qualityFloor, implicitToolCache);
    }

    public Scenario withLookupTokens(int changed) {
        return new Scenario(model, ttl, hitModel, traffic, changed, qualityFloor, implicitToolCache);
    }

    public Scenario withQualityFloor(double changed) {
        return new Scenario(model, ttl, hitModel, traffic, lookupTokens, changed, implicitToolCache);
    }

    public Scenario withImplicitToolCache(boolean changed) {
        return new Scenario(model, ttl, hitModel, traffic, lookupTokens, qualityFloor, changed);
    }
}
