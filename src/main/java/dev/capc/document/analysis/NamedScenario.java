package dev.capc.document.analysis;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.Ratios;
import dev.capc.support.InputException;
import java.util.Objects;
import java.util.stream.Stream;

/** A scenario that the user has kept for comparison, with the choice made under it. */
public record NamedScenario(String name, Scenario scenario, Strategy strategy, double ratio) {
    public NamedScenario {
        Stream.of(name, scenario, strategy).forEach(Objects::requireNonNull);
        InputException.requireRange("The ratio", ratio, 1, Ratios.HIGHEST);
    }

    public Outcome outcome(PreparedPrompt subject) {
        return RatioPoint.of(subject, subject.asBilled(scenario), ratio).get(strategy);
    }
}
