package dev.capc.replay;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Miss;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call, or one row of totals, with what the replay found.
 *
 * @param model at the prices of the call's day; when {@code priced} is false, a stand-in for its cache rules only
 * @param clock seconds on the replay's clock, which also gives untimed calls an order
 * @param predicted null when the log holds no request body
 * @param miss null when it read all that it could have
 * @param steps what was billed on top, each on its own model
 */
public record ReplayedCall(
        LoggedCall logged,
        Model model,
        boolean priced,
        double clock,
        @Nullable Usage predicted,
        @Nullable Miss miss,
        BillCheck check,
        List<ReplayedCall> steps) {
    /** Taken as the time until a response begins, where the log does not say. */
    static final double USUAL_DELAY = 1;

    /** As billed; else as predicted. Steps are not in it. */
    public Usage usage() {
        Charge charge = logged.charge();
        if (charge == null) {
            return predicted == null ? Usage.NONE : predicted.plus(Usage.plain(0, replyTokens()));
        }
        return isBilled() || predicted == null
                ? charge.usage()
                : predicted.plus(Usage.plain(0, charge.usage().output()));
    }

    /** Estimated from its text; 0 when the log does not hold the reply. */
    public double replyTokens() {
        double tokens = 0;
        for (Block block : logged.reply()) {
            tokens += model.tokenizer().scale(block.size().tokens());
        }
        return tokens;
    }

    /** Whether its usage is the provider's own account. */
    public boolean isBilled() {
        return logged.charge() != null && !logged.caveats().contains(Caveat.ESTIMATED);
    }

    /** How many calls it stands for; 0 for totals that do not say. */
    public long count() {
        Charge charge = logged.charge();
        return charge == null || charge.totals() == null ? 1 : charge.totals().calls();
    }

    /** The prompt, if the log holds it as it was sent. */
    public @Nullable Request prompt() {
        return check == BillCheck.PROMPT_SHORT ? null : logged.prompt();
    }

    /** Itself, and then its steps. */
    public Stream<ReplayedCall> parts() {
        return Stream.concat(Stream.of(this), steps.stream());
    }

    /** What it cost, steps included; nothing for a model that is unpriced. */
    public double dollars() {
        return Spend.of(this).dollars();
    }

    /** The price of other usage, on this call's terms. */
    public double dollars(Model on, Usage usage) {
        return priced ? CallPrice.dollars(logged, on, usage) : 0;
    }

    /** Billed tokens for each estimated one, by which simulated figures are brought to the size of the bill. */
    public double scale() {
        Request prompt = prompt();
        return predicted != null && prompt != null && prompt.isComplete() ? usage().prompt() / predicted.prompt() : 1;
    }

    public double tokensLost() {
        return miss == null ? 0 : Math.min(miss.tokens() * scale(), usage().prompt() - usage().read());
    }

    /** What the call cost, less what it would have cost had it read the lost tokens. */
    public double dollarsLost() {
        return miss == null || miss.tokens() == 0 || isUnbilled() ? 0 : savedByReading(model, usage(), tokensLost());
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
        return logged.status() == LoggedCall.Status.FAILED && !isBilled();
    }

    public String modelName() {
        return priced ? model.id() : logged.model().isEmpty() ? "(no model named)" : logged.model();
    }

    public ReplayedCall with(@Nullable Usage prediction, @Nullable Miss found, BillCheck checked) {
        return new ReplayedCall(logged, model, priced, clock, prediction, found, checked, steps);
    }
}
