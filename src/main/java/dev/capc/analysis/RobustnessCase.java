package dev.capc.analysis;

import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import java.util.Locale;

/** The changes at a provider against which the paper checks its conclusions, and the long cache lifetime. */
public enum RobustnessCase {
    CHEAPER_READS("Cheaper reads", "Cache reads cost half as much"),
    NO_WRITE_PREMIUM("No write premium", "A cache write costs the same as plain input"),
    NO_TIER("No tier", "Small prefixes hit as reliably as large ones"),
    LONG_TTL("1-hour TTL", "The cache lasts an hour, or the model's nearest to that, at the price of such a write");

    private final String label;
    private final String meaning;

    RobustnessCase(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }

    public Scenario applyTo(Scenario scenario) {
        Prices old = scenario.model().prices();
        return switch (this) {
            case CHEAPER_READS ->
                repriced(
                        scenario,
                        new Prices(
                                old.input(),
                                old.read() / 2,
                                old.write(),
                                old.longWrite(),
                                old.output(),
                                old.storagePerHour()));
            case NO_WRITE_PREMIUM ->
                repriced(
                        scenario,
                        new Prices(
                                old.input(), old.read(), old.input(), old.input(), old.output(), old.storagePerHour()));
            case NO_TIER -> scenario.withHitModel(new HitModel.Documented());
            case LONG_TTL -> scenario.withTtl("1h");
        };
    }

    private Scenario repriced(Scenario scenario, Prices prices) {
        Model model = scenario.model();
        return prices.equals(model.prices())
                ? scenario
                : scenario.withModel(model.withPrices(
                        prices,
                        new Model.Provenance(
                                model.provenance().date(),
                                "A what-if, not real prices (" + label.toLowerCase(Locale.ROOT) + ")",
                                false)));
    }
}
