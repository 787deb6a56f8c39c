package dev.capc.replay.resend;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.BillCheck;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a simulated alternative into usage that starts from the call's bill: the bill plus the simulated difference. */
final class BilledDifference {
    private BilledDifference() {}

    /** With no cache, only the size of the prompt can differ from the bill. */
    static Usage uncached(ReplayedCall call, double simulatedTokens) {
        return Usage.plain(size(call, simulatedTokens), call.usage().output());
    }

    /** @param forced the alternative's lifetime; null when it keeps the logged ones */
    static Usage cached(ReplayedCall call, Usage simulated, @Nullable Lifetime forced) {
        Usage billed = call.usage();
        Usage logged = Objects.requireNonNull(call.predicted());
        double size = size(call, simulated.prompt());
        double scale = call.scale();

        if (simulated.equals(logged)
                && (forced == null || billed.written() == 0 || forced.extended() == (longShare(billed) == 1))) {
            return billed;
        }
        double longShare =
                forced != null ? (forced.extended() ? 1 : 0) : longShare(billed.written() > 0 ? billed : simulated);
        double stored = Math.max(
                0, billed.storedTokenHours() + (simulated.storedTokenHours() - logged.storedTokenHours()) * scale);
        if (call.check() == BillCheck.DISAGREES) {
            // The simulation is wrong about this call, so it is believed where it predicts a loss and not a gain.
            double kept = logged.read() == 0
                    ? 1
                    : Math.min(1, simulated.read() / simulated.prompt() / (logged.read() / logged.prompt()));
            boolean caches = simulated.read() + simulated.written() > 0 || logged.read() + logged.written() == 0;
            double shrink = caches ? size / billed.prompt() : 0;
            double rewritten = simulated.written() > 0 ? billed.read() * (1 - kept) : 0;
            return fitted(
                    size,
                    billed.read() * kept * shrink,
                    (billed.written() + rewritten) * shrink,
                    longShare,
                    billed.output(),
                    stored);
        }
        double read =
                simulated.read() == 0 ? 0 : Math.max(0, billed.read() + (simulated.read() - logged.read()) * scale);
        double cached = billed.read()
                + billed.written()
                + (simulated.read() + simulated.written() - logged.read() - logged.written()) * scale;
        if (simulated.written() == 0 && logged.written() > 0 && simulated.read() > 0) {
            read = cached;
        }
        return fitted(
                size,
                read,
                simulated.written() == 0 && logged.written() > 0
                        ? 0
                        : simulated.written() + billed.written() == 0 ? 0 : cached - read,
                longShare,
                billed.output(),
                stored);
    }

    private static double size(ReplayedCall call, double simulatedTokens) {
        double logged = Objects.requireNonNull(call.predicted()).prompt();
        return Math.max(0, call.usage().prompt() + (simulatedTokens - logged) * call.scale());
    }

    private static double longShare(Usage usage) {
        return usage.written() == 0 ? 0 : usage.longWrite() / usage.written();
    }

    private static Usage fitted(
            double size, double wantedRead, double wantedWritten, double longShare, double output, double stored) {
        double read = Math.max(0, Math.min(size, wantedRead));
        double written = Math.max(0, Math.min(size - read, wantedWritten));
        return new Usage(size - read - written, read, written * (1 - longShare), written * longShare, output, stored);
    }
}
