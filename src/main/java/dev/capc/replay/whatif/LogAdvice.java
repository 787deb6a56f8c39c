package dev.capc.replay.whatif;

import dev.capc.cost.Ladder;
import dev.capc.pricing.Lifetime;
import dev.capc.replay.Replay;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.mend.Mending;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a log, and what that is worth.
 *
 * @param compressed dollars for the mended log with its fixed text compressed; null when there is none to compress
 */
public record LogAdvice(
        Replay replay,
        Mending mending,
        double ratio,
        @Nullable Double compressed) {
    /** What the saving is. */
    public String basis() {
        return replay.hasPrompts() ? "simulated" : "estimated";
    }

    public double lossless() {
        return replay.total().dollars() - mending.saving();
    }

    public double savedShare() {
        return replay.total().dollars() == 0
                ? 0
                : mending.saving() / replay.total().dollars();
    }

    /** Empty when the log has no times to scale by, or no prices. A log shows no answers, so compression is never advised. */
    public Optional<Ladder> ladder() {
        return replay.span().filter(span -> replay.total().anyPriced()).map(span -> {
            List<Ladder.Step> steps = new ArrayList<>();
            steps.add(new Ladder.Step(
                    Ladder.Rung.TODAY, span.perMonth(replay.total().dollars()), "As the log shows", "", true));
            steps.add(new Ladder.Step(
                    Ladder.Rung.LOSSLESS,
                    span.perMonth(lossless()),
                    work(),
                    mending.saving() > 0 ? "No text lost" : "",
                    mending.saving() > 0));
            if (compressed != null && compressed < lossless()) {
                steps.add(new Ladder.Step(
                        Ladder.Rung.COMPRESSED,
                        span.perMonth(compressed),
                        "r = " + NumberFormats.ratio(ratio),
                        "Answers may be lost",
                        false));
            }
            return new Ladder(steps);
        });
    }

    /** The lossless step in a few words. */
    public String work() {
        if (replay.total().listed() == 0) {
            return "Not known from totals";
        }
        long faults = mending.paying().stream()
                .filter(fix -> fix.finding().fault() != Fault.PAUSE)
                .count();
        String lifetimes = mending.lifetimes().values().stream()
                .map(Lifetime::name)
                .distinct()
                .collect(Collectors.joining(" or "));
        if (faults == 0) {
            return lifetimes.isEmpty() ? "Nothing to change" : "Use the " + lifetimes + " lifetime";
        }
        return "Mend " + NumberFormats.count(faults, "fault")
                + (lifetimes.isEmpty() ? "" : ", and use the " + lifetimes + " lifetime");
    }
}
