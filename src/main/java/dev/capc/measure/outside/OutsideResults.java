package dev.capc.measure.outside;

import dev.capc.cost.Strategy;
import dev.capc.quality.Pareto;
import dev.capc.quality.Proportion;
import dev.capc.support.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Results that were measured elsewhere.
 *
 * @param credit whose they are
 * @param notes what a reader must know of them
 */
public record OutsideResults(String name, String credit, List<String> notes, List<OutsideEntry> entries) {
    public OutsideResults {
        Objects.requireNonNull(name);
        Objects.requireNonNull(credit);
        notes = List.copyOf(notes);
        entries = List.copyOf(entries);
        InputException.requireRange("The number of strategies and ratios", entries.size(), 1, 500);
    }

    /** Those with both a cost and a score. */
    public List<OutsideEntry> placed() {
        return entries.stream()
                .filter(entry -> entry.cost() != null && entry.quality() != null)
                .toList();
    }

    public List<OutsideEntry> frontier() {
        return Pareto.frontier(
                placed(),
                entry -> Objects.requireNonNull(entry.cost()),
                entry -> Objects.requireNonNull(entry.quality()));
    }

    /** What the others are tested against: Vanilla, or else the first. */
    public OutsideEntry baseline() {
        return entries.stream()
                .filter(entry -> entry.strategy() == Strategy.VANILLA)
                .findFirst()
                .orElse(entries.get(0));
    }

    /** Only rewards of 0 or 1 can be tested this way. */
    public Optional<Proportion.ZTest> test(OutsideEntry entry) {
        OutsideEntry baseline = baseline();
        return entry.equals(baseline) || !entry.passFail() || !baseline.passFail()
                ? Optional.empty()
                : entry.proportion().flatMap(own -> baseline.proportion().map(own::against));
    }
}
