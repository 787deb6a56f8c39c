package dev.capc.measure.experiment;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.quality.Proportion;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Every question under one strategy at one ratio, starting from a cold cache.
 *
 * @param ratio 1 for the strategies that do not compress
 * @param deferred how many tools were left for the model to search for
 */
public record Arm(Strategy strategy, double ratio, int deferred, List<Answer> answers) {
    public Arm {
        Objects.requireNonNull(strategy);
        answers = List.copyOf(answers);
        InputException.requireRange("The number of answers", answers.size(), 1, 10_000);
    }

    public static String label(Strategy strategy, double ratio, int deferred) {
        return deferred > 0
                ? NumberFormats.count(deferred, "tool") + " deferred"
                : strategy.label() + (strategy.compresses() ? " at r = " + NumberFormats.ratio(ratio) : "");
    }

    public String label() {
        return label(strategy, ratio, deferred);
    }

    /** The first write included. */
    public double dollarsPerCall() {
        return answers.stream().mapToDouble(Answer::dollars).average().orElseThrow();
    }

    /** The bills of the first call and of those that found the entry alive, mixed as the scenario's arrivals mix them. */
    public double dollarsPerMonth(Scenario scenario) {
        OptionalDouble warm = answers.stream()
                .skip(1)
                .filter(answer -> !answer.lapsed())
                .mapToDouble(Answer::dollars)
                .average();
        Traffic traffic = scenario.traffic();
        if (!strategy.caches() || warm.isEmpty()) {
            return traffic.monthly(dollarsPerCall());
        }
        double cold = traffic.arrivals()
                .spells(scenario.lifetime().seconds(), traffic.callsPerDay(), 0)
                .coldShare();
        return traffic.monthly(cold * answers.get(0).dollars() + (1 - cold) * warm.getAsDouble());
    }

    public double hitRate() {
        return (double) answers.stream().filter(Answer::hit).count() / answers.size();
    }

    public double medianMillis() {
        long[] millis = answers.stream().mapToLong(Answer::millis).sorted().toArray();
        return (millis[(millis.length - 1) / 2] + millis[millis.length / 2]) / 2.0;
    }

    /** Over the answers that have a score; empty when none has. */
    public Optional<Proportion> quality() {
        double[] scores = answers.stream()
                .map(Answer::score)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        return scores.length == 0
                ? Optional.empty()
                : Optional.of(new Proportion(Arrays.stream(scores).sum(), scores.length));
    }

    public int unscored() {
        return (int) answers.stream().filter(answer -> answer.score() == null).count();
    }
}
