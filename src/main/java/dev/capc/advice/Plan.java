package dev.capc.advice;

import dev.capc.cost.Traffic;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The ladder of policies that is advised for a workload. The headline, tiles, slides, report, exports and trial all read
 * this one value. It holds facts only.
 *
 * @param model the one that most of the money goes to
 * @param calls how many the steps' costs are for
 * @param prompts those that it was made for, worked out when a plan is saved; none when it fits any
 */
public record Plan(
        String name,
        String model,
        Basis basis,
        Today today,
        double calls,
        double qualityFloor,
        List<Step> steps,
        Supplier<List<KnownPrompt>> prompts) {
    /** What the costs of the steps after today's are. */
    public enum Basis {
        ESTIMATED,
        SIMULATED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How today's cost is known. */
    public enum Today {
        /** By the user's word, as is the next. */
        UNCACHED,
        CACHED,
        /** The model caches unasked. */
        CACHED_UNASKED,
        REQUEST_UNCACHED,
        REQUEST_CACHED,
        /** It is a log's own bill. */
        BILLED,
        /** It is cached as a log's prompt is, but that has another size or model. */
        LIKE_THE_LOG;

        public boolean isUsersWord() {
            return this == UNCACHED || this == CACHED;
        }
    }

    public Plan {
        steps = List.copyOf(steps);
    }

    public Plan withSteps(List<Step> changed) {
        return new Plan(name, model, basis, today, calls, qualityFloor, changed, prompts);
    }

    public Step first() {
        return steps.get(0);
    }

    /** The last step that is advised; today's when none is. */
    public Step advised() {
        return steps.stream().filter(Step::advised).reduce(first(), (earlier, later) -> later);
    }

    /** All that is to be done, in the order in which it is applied. */
    public List<Policy> policies() {
        return advised().policies();
    }

    public Optional<Step> step(Rung rung) {
        return steps.stream().filter(step -> step.rung() == rung).findFirst();
    }

    /** The advised step that one starts from. */
    public Step before(Step step) {
        return steps.stream()
                .takeWhile(earlier -> earlier.rung() != step.rung())
                .filter(Step::advised)
                .reduce(first(), (earlier, later) -> later);
    }

    /** The policies that a step adds to those before it. */
    public List<Policy> added(Step step) {
        return step.policies().stream()
                .filter(policy -> !before(step).policies().contains(policy))
                .toList();
    }

    /** False for a log with no times to scale by, or no prices. */
    public boolean hasMonth() {
        return !Double.isNaN(todayPerMonth()) || Double.isNaN(first().cost());
    }

    public double todayPerMonth() {
        return first().costPerMonth();
    }

    public double costPerMonth() {
        return advised().costPerMonth();
    }

    public double savingPerYear() {
        return (todayPerMonth() - costPerMonth()) * Traffic.MONTHS_PER_YEAR;
    }

    /** What a step saves a month, between the rounded costs that are shown beside it. */
    public double shownSaving(Step step) {
        return NumberFormats.shownDifference(before(step).costPerMonth(), step.costPerMonth());
    }
}
