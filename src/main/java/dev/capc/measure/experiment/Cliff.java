package dev.capc.measure.experiment;

import dev.capc.cost.Strategy;
import dev.capc.quality.Proportion;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A steep fall in quality from one ratio to the next. The uncompressed text counts as the ratio before the first. */
public record Cliff(Arm from, Arm to, Proportion before, Proportion after) {
    private static final double LEAST_FALL = 0.2;

    static List<Cliff> among(List<Arm> arms) {
        List<Cliff> cliffs = new ArrayList<>();
        for (Strategy strategy : Strategy.values()) {
            List<Arm> steps = arms.stream()
                    .filter(arm ->
                            arm.strategy() == Strategy.VANILLA || (arm.strategy() == strategy && strategy.compresses()))
                    .filter(arm -> arm.quality().isPresent())
                    .sorted(Comparator.comparingDouble(Arm::ratio))
                    .toList();
            for (int i = 1; i < steps.size(); i++) {
                Cliff step = new Cliff(
                        steps.get(i - 1),
                        steps.get(i),
                        steps.get(i - 1).quality().orElseThrow(),
                        steps.get(i).quality().orElseThrow());
                if (step.before.rate() - step.after.rate() >= LEAST_FALL - 1e-9) {
                    cliffs.add(step);
                }
            }
        }
        return cliffs;
    }

    public boolean beyondChance() {
        return before.against(after).beyondChance();
    }

    public String describe() {
        return "Quality cliff: " + to.strategy().label() + " falls from " + NumberFormats.percent(before.rate())
                + (from.strategy().compresses() ? " at r = " + NumberFormats.ratio(from.ratio()) : " uncompressed")
                + " to " + NumberFormats.percent(after.rate()) + " at r = " + NumberFormats.ratio(to.ratio())
                + (beyondChance() ? "." : ", though with so few questions that could be chance.");
    }
}
