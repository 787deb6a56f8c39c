package dev.capc.traffic.compare;

import dev.capc.advice.PlanInUse;
import dev.capc.log.TrafficLog;
import dev.capc.log.TrialMark;
import dev.capc.quality.Proportion;
import dev.capc.replay.Replay;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two sides: what changed in the cost, why, and whether it could be chance.
 *
 * @param drivers dollars a call, which add up to the difference
 * @param chance of the change a call; null when a side is not a sample of real calls, or has too few conversations
 * @param trial null unless the sides are the arms of one
 */
public record Comparison(
        Side before,
        Side after,
        Map<Driver, Double> drivers,
        @Nullable Chance chance,
        @Nullable Chance chancePerConversation,
        @Nullable Arms trial,
        @Nullable PlanCheck plan) {
    private static final double NEAR_ENOUGH = 0.03;
    /**
     * @param warmChange an estimate of the change a call, had each arm had all the traffic to keep its cache warm
     * @param refused calls whose changed request the provider refused
     * @param outside calls in neither arm
     */
    public record Arms(double warmChange, long refused, long outside) {}

    public static Comparison of(Side before, Side after, @Nullable PlanInUse plan, Progress progress) {
        return of(before, after, null, plan, progress);
    }

    public static boolean isTrial(TrafficLog log) {
        return log.calls().stream()
                        .flatMap(call -> Stream.ofNullable(call.trial()))
                        .map(TrialMark::arm)
                        .distinct()
                        .count()
                == 2;
    }

    /** The control is before, and the plan after. */
    public static Comparison ofArms(Replay replay, @Nullable PlanInUse plan, Progress progress) {
        List<TrialMark> marks = replay.log().calls().stream()
                .flatMap(call -> Stream.ofNullable(call.trial()))
                .toList();
        if (marks.isEmpty()) {
            throw new InputException(
                    replay.log().name(),
                    "is not the log of a trial, so it needs a second one to be compared with; `capc record --apply PLAN --share 0.5` makes a trial");
        }
        Side control = Side.of(replay, TrialMark.Arm.CONTROL);
        Side planned = Side.of(replay, TrialMark.Arm.PLAN);
        return of(
                control,
                planned,
                new Arms(
                        warm(planned, control) / warm(control, planned) - 1,
                        marks.stream().filter(TrialMark::refused).count(),
                        replay.log().calls().size() - marks.size()),
                plan,
                progress);
    }

    private static double warm(Side arm, Side other) {
        return (arm.tally().dollars() - WarmUp.dollars(arm, other))
                / arm.tally().calls();
    }

    private static Comparison of(
            Side before, Side after, @Nullable Arms trial, @Nullable PlanInUse plan, Progress progress) {
        if (before.tally().dollars() == 0) {
            throw new InputException(before.name(), "costs nothing, so a change cannot be given as a share of it");
        }
        boolean sampled = !before.basis().isCounted() && !after.basis().isCounted();
        return new Comparison(
                before,
                after,
                Driver.split(
                        before.tally(),
                        after.tally(),
                        before.basis().isCounted() && after.basis().isCounted()),
                sampled
                        ? Chance.of(before.units(), after.units(), Side.Unit::calls)
                                .orElse(null)
                        : null,
                sampled && converse(before, after)
                        ? Chance.of(before.units(), after.units(), Side.Unit::conversations)
                                .orElse(null)
                        : null,
                trial,
                plan == null ? null : PlanCheck.of(plan, before, progress));
    }

    private static boolean converse(Side before, Side after) {
        return before.conversations() > 0 && after.conversations() > 0 && (before.converses() || after.converses());
    }

    /** As a share of the cost a call before; negative for a saving. */
    public double change() {
        return after.tally().costPerCall() / before.tally().costPerCall() - 1;
    }

    /** Null when there are no conversations of more than one call. */
    public @Nullable Double changePerConversation() {
        return converse(before, after)
                ? after.tally().dollars()
                                / after.conversations()
                                / (before.tally().dollars() / before.conversations())
                        - 1
                : null;
    }

    /** The less sure of the two sides'. */
    public Side.Basis basis() {
        return Collections.max(List.of(before.basis(), after.basis()));
    }

    /** Whether the bill is further from the plan's prediction than chance and warming explain. */
    public boolean missesPrediction() {
        if (plan == null || chance == null) {
            return false;
        }
        double predicted = plan.predictedChange() - (trial == null ? 0 : trial.warmChange - change());
        return predicted < chance.low() - NEAR_ENOUGH || predicted > chance.high() + NEAR_ENOUGH;
    }

    public boolean failsMoreOften() {
        Proportion.ZTest test = after.failures().against(before.failures());
        return test.z() > 0 && test.beyondChance();
    }

    /** @throws InputException when calls without a price could hide an increase */
    public boolean exceeds(double mostIncrease) {
        for (Side side : List.of(before, after)) {
            if (side.unpriced() > 0) {
                throw new InputException(
                        side.name(),
                        "has " + NumberFormats.count(side.unpriced(), "call")
                                + " to a model with no price, so the increase cannot be checked; add the price with `capc models`");
            }
        }
        return change() > mostIncrease + 1e-9;
    }
}
