package dev.capc.document.analysis;

import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import java.util.Locale;
import java.util.Optional;

/** The changes at a provider against which the paper checks its conclusions, and the long cache lifetime. */
public enum RobustnessCase {
    CHEAPER_READS("Cheaper reads", "Cache reads cost half as much"),
    NO_WRITE_PREMIUM("No write premium", "A cache write costs the same as plain input"),
    NO_TIER("No tier", "Small prefixes hit as reliably as large ones"),
    LONG_TTL("1-hour TTL", "The cache lasts an hour, or the model's nearest to that, at the price of such a write");

    private static final String WHAT_IF = "A what-if, not real prices (";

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
        String name = label.toLowerCase(Locale.ROOT);
        Optional<String> already = whatIfPrices(scenario);
        // Applied twice, cheaper reads would be halved twice.
        if (prices.equals(model.prices())
                || already.filter(names -> names.contains(name)).isPresent()) {
            return scenario;
        }
        return scenario.withModel(model.withPrices(
                prices,
                new Model.Provenance(
                        model.provenance().date(),
                        WHAT_IF + already.map(names -> names + ", ").orElse("") + name + ")",
                        false)));
    }

    /** The cases whose prices the scenario has, in words; empty when its prices are real. */
    public static Optional<String> whatIfPrices(Scenario scenario) {
        String source = scenario.model().provenance().source();
        return source.startsWith(WHAT_IF) && source.endsWith(")")
                ? Optional.of(source.substring(WHAT_IF.length(), source.length() - 1))
                : Optional.empty();
    }
}
