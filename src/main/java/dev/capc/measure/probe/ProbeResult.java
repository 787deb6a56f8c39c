package dev.capc.measure.probe;

import dev.capc.cost.HitModel;
import dev.capc.measure.run.Receipt;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * @param swept whether every size of the plan has had all its trials
 * @param cacheReported whether any reply had a count of cached tokens; without one, hits are unknown
 * @param minPrefix the model's documented minimum
 * @param predictedBy the hit model behind the predicted costs, in words
 */
public record ProbeResult(
        Receipt receipt,
        ProbePlan plan,
        List<Trial> trials,
        List<EditCheck> checks,
        boolean swept,
        boolean cacheReported,
        int minPrefix,
        String predictedBy) {
    public ProbeResult {
        Stream.of(receipt, plan, predictedBy).forEach(Objects::requireNonNull);
        trials = List.copyOf(trials);
        checks = List.copyOf(checks);
    }

    /** Smallest first. Empty while hits are unknown. */
    public List<SizeTrials> sizes() {
        return cacheReported ? SizeTrials.of(trials) : List.of();
    }

    /** The sizes that may be judged: one that a stop cut short could seem to be on the wrong side of the threshold. */
    private List<SizeTrials> settled() {
        return sizes().stream()
                .filter(size -> receipt.complete() || size.calls() >= plan.calls() * plan.trials())
                .toList();
    }

    public Optional<TierFinding> finding() {
        return swept && !settled().isEmpty() ? Optional.of(TierFinding.of(settled())) : Optional.empty();
    }

    /** The fit, for the Cost pane. The threshold is the cautious end of its interval. */
    public Optional<HitModel.Measured> hitModel() {
        // Under the documented minimum the cost model already knows that nothing is cached.
        List<SizeTrials> fitted = settled().stream()
                .filter(size -> size.tokens() >= minPrefix || size.misses() < size.calls())
                .toList();
        return finding()
                .filter(found -> !fitted.isEmpty())
                .map(found -> new HitModel.Measured(
                        receipt.answeredBy(),
                        receipt.date(),
                        receipt.simulated(),
                        TierFinding.of(fitted).threshold(),
                        plan.calls(),
                        fitted.stream()
                                .map(size -> new HitModel.Measured.Size(size.tokens(), size.fit()))
                                .toList()));
    }

    public ProbeResult stoppedBy(String reason) {
        return new ProbeResult(
                receipt.stoppedBy(reason), plan, trials, checks, swept, cacheReported, minPrefix, predictedBy);
    }
}
