package dev.capc.replay;

import dev.capc.cost.Bill;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.log.Charge;
import dev.capc.replay.log.LoggedCall;
import dev.capc.replay.log.LoggedPrompt;
import dev.capc.replay.log.Surcharges;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call with what the replay found.
 *
 * @param model at the prices of the call's day; when {@code priced} is false, a stand-in for its cache rules only
 * @param clock seconds on the replay's clock, which also gives untimed calls an order
 * @param predicted null when the log holds no request body
 * @param miss null when it read all that it could have
 */
public record ReplayedCall(
        LoggedCall logged,
        Model model,
        boolean priced,
        double clock,
        @Nullable Usage predicted,
        @Nullable Miss miss) {
    /** Taken as the time until a response begins, where the log does not say. */
    static final double USUAL_DELAY = 1;

    /** As billed; else as predicted. */
    public Usage usage() {
        Charge charge = logged.charge();
        return charge != null ? charge.usage() : Objects.requireNonNullElse(predicted, Usage.NONE);
    }

    /** What {@link #usage()} cost, and any compaction; 0 when the model is unpriced. */
    public double dollars() {
        Charge charge = logged.charge();
        return dollars(model, usage())
                + (charge == null
                        ? 0
                        : charge.steps().stream()
                                .mapToDouble(step -> dollars(model, step.usage()))
                                .sum());
    }

    /** The price of other usage, on this call's terms. */
    public double dollars(Model on, Usage usage) {
        Charge charge = logged.charge();
        LoggedPrompt prompt = logged.prompt();
        Set<String> options = charge != null
                ? charge.options()
                : prompt != null ? prompt.settings().billing() : Set.of();
        return priced ? Bill.dollars(on, usage) * Surcharges.factor(on.provider(), options) : 0;
    }

    /** Billed tokens for each estimated one, by which simulated figures are brought to the size of the bill. */
    public double scale() {
        LoggedPrompt prompt = logged.prompt();
        return predicted != null && prompt != null && prompt.isComplete() ? usage().prompt() / predicted.prompt() : 1;
    }

    public double tokensLost() {
        return miss == null ? 0 : Math.min(miss.tokens() * scale(), usage().prompt() - usage().read());
    }

    /** What the call cost, less what it would have cost had it read the lost tokens. */
    public double dollarsLost() {
        return miss == null || isUnbilled() ? 0 : savedByReading(model, usage(), tokensLost());
    }

    public double savedByReading(Model on, Usage paid, double lost) {
        // After what was read come long writes, then short ones, then plain input.
        double fromLong = Math.min(lost, paid.longWrite());
        double fromShort = Math.min(lost - fromLong, paid.write());
        Usage mended = paid.plus(new Usage(fromLong + fromShort - lost, lost, -fromShort, -fromLong, 0, 0));
        return dollars(on, paid) - dollars(on, mended);
    }

    public double responseStart() {
        return clock + (!logged.isTimed() ? 0 : logged.delay() >= 0 ? logged.delay() : USUAL_DELAY);
    }

    /** Whether the call failed, and so cost nothing. */
    public boolean isUnbilled() {
        return logged.status() == LoggedCall.Status.FAILED && logged.charge() == null;
    }

    public String modelName() {
        return priced ? model.id() : logged.model().isEmpty() ? "(no model named)" : logged.model();
    }

    ReplayedCall with(@Nullable Usage prediction, @Nullable Miss found) {
        return new ReplayedCall(logged, model, priced, clock, prediction, found);
    }
}
