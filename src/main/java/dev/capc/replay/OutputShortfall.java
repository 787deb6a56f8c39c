package dev.capc.replay;

import dev.capc.log.Caveat;
import dev.capc.pricing.Usage;
import java.util.List;
import java.util.Optional;

/**
 * The calls whose output count is far too small for their reply. Agents often log the count with which a stream opens.
 *
 * @param estimated the tokens that those replies hold, against those {@code logged}
 * @param dollars what the difference would add to the bill
 */
public record OutputShortfall(int calls, double logged, double estimated, double dollars) {
    /** An estimate is never this many times too high. */
    private static final double FAR = 3;

    private static final double NOISE_TOKENS = 20;

    public static Optional<OutputShortfall> of(List<ReplayedCall> calls) {
        OutputShortfall sum = new OutputShortfall(0, 0, 0, 0);
        for (ReplayedCall call : calls) {
            Usage usage = call.usage();
            double reply = call.isBilled()
                            && call.steps().isEmpty()
                            && !call.logged().caveats().contains(Caveat.OUTPUT_SHARED)
                    ? call.replyTokens()
                    : 0;
            if (reply > FAR * usage.output() + NOISE_TOKENS) {
                double more = call.dollars(call.model(), usage.plus(Usage.plain(0, reply - usage.output())))
                        - call.dollars(call.model(), usage);
                sum = new OutputShortfall(
                        sum.calls + 1, sum.logged + usage.output(), sum.estimated + reply, sum.dollars + more);
            }
        }
        return sum.calls == 0 ? Optional.empty() : Optional.of(sum);
    }
}
