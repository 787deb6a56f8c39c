package dev.capc.replay;

import dev.capc.cost.Bill;
import dev.capc.log.Charge;
import dev.capc.pricing.Usage;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The cost that a log gives itself, beside ours for the same calls.
 *
 * @param reason why they differ; empty when they do not
 */
public record StatedCost(long calls, double stated, double ours, String reason) {
    private static final double CLOSE = 0.005;

    private record Guess(String reason, ToDoubleFunction<ReplayedCall> dollars) {}

    /** Each prices a part of a call as a logger with one common fault would. */
    private static final List<Guess> GUESSES = List.of(
            new Guess(
                    "the log prices cached tokens as plain input",
                    part -> part.dollars(part.model(), Usages.uncached(part.usage()))),
            new Guess(
                    "the log prices long-lifetime writes as short ones",
                    part -> moved(
                            part, 0, part.usage().longWrite(), -part.usage().longWrite())),
            new Guess(
                    "the log prices cache writes as plain input",
                    part -> moved(
                            part,
                            part.usage().written(),
                            -part.usage().write(),
                            -part.usage().longWrite())),
            new Guess(
                    "the log charges cached tokens as plain input too",
                    part -> moved(part, part.usage().read() + part.usage().written(), 0, 0)),
            new Guess(
                    "the log leaves cached tokens out",
                    part -> part.dollars(
                            part.model(),
                            Usage.plain(part.usage().input(), part.usage().output()))),
            new Guess(
                    "the log leaves out the rate of the service tier or region",
                    part -> Bill.dollars(part.model(), part.usage())),
            new Guess(
                    "the log leaves out steps such as an advisor's or a compaction",
                    part -> part.count() == 0 ? 0 : Spend.own(part).dollars()));

    static Optional<StatedCost> of(List<ReplayedCall> all) {
        List<ReplayedCall> calls =
                all.stream().filter(call -> statedBy(call) > 0).toList();
        if (calls.isEmpty()) {
            return Optional.empty();
        }
        double stated = calls.stream().mapToDouble(StatedCost::statedBy).sum();
        Spend ours = calls.stream().map(Spend::of).reduce(Spend.NONE, Spend::plus);
        return Optional.of(new StatedCost(
                ours.calls(),
                stated,
                ours.dollars(),
                isClose(stated, ours.dollars()) ? "" : reason(calls, stated, ours)));
    }

    public String describe() {
        String lead = "The log states " + NumberFormats.dollars(stated)
                + (calls > 0 ? " for " + NumberFormats.count(calls, "call") : "");
        return reason.isEmpty()
                ? lead + ", which agrees with our figure."
                : lead + ", and we make it " + NumberFormats.dollars(ours) + ": " + reason + ".";
    }

    private static String reason(List<ReplayedCall> calls, double stated, Spend ours) {
        if (ours.unpriced() > 0) {
            return "our figure leaves out models that have no price here";
        }
        for (Guess guess : GUESSES) {
            if (isClose(
                    stated,
                    calls.stream()
                            .flatMap(ReplayedCall::parts)
                            .mapToDouble(guess.dollars)
                            .sum())) {
                return "the difference is what results if " + guess.reason;
            }
        }
        double ratio = stated / ours.dollars();
        if (calls.size() > 1 && calls.stream().allMatch(call -> isClose(statedBy(call), call.dollars() * ratio))) {
            return "every call is " + NumberFormats.percent(Math.abs(ratio - 1))
                    + (ratio > 1 ? " higher there, as with a gateway's fee" : " lower there, as with a discount");
        }
        return "no usual cause fits. The logger may use other prices, count fees for server-side tools, or omit cache writes from its counts";
    }

    private static double moved(ReplayedCall part, double input, double write, double longWrite) {
        return part.dollars(part.model(), part.usage().plus(new Usage(input, 0, write, longWrite, 0, 0)));
    }

    private static double statedBy(ReplayedCall call) {
        Charge charge = call.logged().charge();
        return charge == null ? 0 : Objects.requireNonNullElse(charge.stated(), 0.0);
    }

    private static boolean isClose(double stated, double ours) {
        return Math.abs(stated - ours) <= CLOSE * stated;
    }
}
