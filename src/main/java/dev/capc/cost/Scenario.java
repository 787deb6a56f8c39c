package dev.capc.cost;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import java.util.List;
import java.util.Objects;

/**
 * Everything but the prompt that a cost depends on. It holds the model's prices, not a reference to them.
 *
 * @param lookupTokens L, the most dropped text that CAPC + lookup sends after the breakpoint
 * @param qualityFloor the least share of the full document's answers that a recommendation may keep
 * @param implicitToolCache the paper's claim that tools are cached without a marker
 * @param fixed what the user has chosen, and advice must therefore leave alone
 */
public record Scenario(
        Model model,
        String ttl,
        HitModel hitModel,
        Traffic traffic,
        int lookupTokens,
        double qualityFloor,
        boolean implicitToolCache,
        Fixed fixed,
        Today today) {
    public static final int USUAL_LOOKUP_TOKENS = 400;

    /**
     * What the user says of how the prompt is sent now, where no log or request shows it.
     *
     * @param fixedPlaceholders whether a template's placeholders get the same values on every call
     */
    public record Today(boolean cached, boolean fixedPlaceholders) {
        public static final Today USUAL = new Today(false, false);
    }

    public record Fixed(boolean ttl, boolean lookupTokens) {
        public static final Fixed NOTHING = new Fixed(false, false);
    }

    public Scenario {
        ttl = model.cache().lifetime(ttl).name();
        Objects.requireNonNull(hitModel);
        Objects.requireNonNull(traffic);
        InputException.requireRange("Lookup tokens", lookupTokens, 0, 1e6);
        InputException.requireRange("The quality floor", qualityFloor, 0, 1);
    }

    public static Scenario of(Model model) {
        return new Scenario(
                model,
                model.defaultLifetime().name(),
                HitModel.defaultFor(model),
                Traffic.DEFAULT,
                USUAL_LOOKUP_TOKENS,
                0.9,
                false,
                Fixed.NOTHING,
                Today.USUAL);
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

    /** Whether so much text, with a query and its answer, is within the model's context window, if that is known. */
    public boolean fits(double tokens) {
        return model.contextWindow() == 0
                || tokens + traffic.tailTokens() + traffic.outputTokens() <= model.contextWindow();
    }

    /** This scenario under each lifetime that advice may choose, shortest first. */
    public List<Scenario> underEachLifetime() {
        return fixed.ttl
                ? List.of(this)
                : model.cache().lifetimes().stream()
                        .map(lifetime -> withTtl(lifetime.name()).withFixed(fixed))
                        .toList();
    }

    /** Another model brings its own default hit model, and its long lifetime only if the long one was chosen. */
    public Scenario withModel(Model changed) {
        boolean same = changed.id().equals(model.id());
        String lifetime = same
                ? ttl
                : lifetime().extended() && fixed.ttl
                        ? "1h"
                        : changed.defaultLifetime().name();
        return new Scenario(
                changed,
                lifetime,
                same ? hitModel : HitModel.defaultFor(changed),
                traffic,
                lookupTokens,
                qualityFloor,
                implicitToolCache,
                fixed,
                today);
    }

    /** Choosing a lifetime fixes it. */
    public Scenario withTtl(String changed) {
        return new Scenario(
                model,
                changed,
                hitModel,
                traffic,
                lookupTokens,
                qualityFloor,
                implicitToolCache,
                new Fixed(true, fixed.lookupTokens),
                today);
    }

    /** Back to the model's usual lifetime, which advice may change. */
    public Scenario withFreeTtl() {
        return withTtl(model.defaultLifetime().name()).withFixed(new Fixed(false, fixed.lookupTokens));
    }

    /** Choosing a lookup size fixes it. */
    public Scenario withLookupTokens(int changed) {
        return new Scenario(
                model,
                ttl,
                hitModel,
                traffic,
                changed,
                qualityFloor,
                implicitToolCache,
                new Fixed(fixed.ttl, true),
                today);
    }

    public Scenario withToday(Today changed) {
        return new Scenario(
                model, ttl, hitModel, traffic, lookupTokens, qualityFloor, implicitToolCache, fixed, changed);
    }

    public Scenario withFixed(Fixed changed) {
        return new Scenario(
                model, ttl, hitModel, traffic, lookupTokens, qualityFloor, implicitToolCache, changed, today);
    }

    public Scenario withHitModel(HitModel changed) {
        return new Scenario(model, ttl, changed, traffic, lookupTokens, qualityFloor, implicitToolCache, fixed, today);
    }

    public Scenario withTraffic(Traffic changed) {
        return new Scenario(model, ttl, hitModel, changed, lookupTokens, qualityFloor, implicitToolCache, fixed, today);
    }

    public Scenario withQualityFloor(double changed) {
        return new Scenario(model, ttl, hitModel, traffic, lookupTokens, changed, implicitToolCache, fixed, today);
    }

    public Scenario withImplicitToolCache(boolean changed) {
        return new Scenario(model, ttl, hitModel, traffic, lookupTokens, qualityFloor, changed, fixed, today);
    }
}
