package dev.capc.report.cost;

import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.support.NumberFormats;
import java.util.List;

/** What one strategy's tile says at the slider's ratio. */
public record StrategyTile(Outcome outcome, String cost, String kept, boolean underFloor) {
    /** Where nothing can be shortened, only the strategies that send the whole text. */
    public static List<StrategyTile> of(Analysis analysis, RatioPoint point) {
        return point.outcomes().stream()
                .filter(outcome -> analysis.canShorten() || !outcome.strategy().compresses())
                .map(outcome -> of(analysis, outcome))
                .toList();
    }

    private static StrategyTile of(Analysis analysis, Outcome outcome) {
        Choice choice = analysis.choiceOf(outcome);
        Double quality = outcome.quality();
        boolean under = choice.outcome().fits() && analysis.isUnderFloor(outcome);
        String estimate = analysis.subject().qualityBasis() == QualityBasis.PROBES ? " (est.)" : "";
        String kept = !choice.outcome().fits()
                ? "too long to send"
                : choice.tidied()
                        ? "tidied; nothing lost"
                        : !outcome.strategy().compresses() && (quality == null || !estimate.isEmpty())
                                ? "nothing dropped"
                                : quality == null
                                        ? "quality not known"
                                        : NumberFormats.percent(quality)
                                                + (under
                                                        ? (estimate.isEmpty() ? " kept" : " est.") + ", under floor"
                                                        : estimate.isEmpty() ? " of answers" : " kept (est.)");
        return new StrategyTile(outcome, NumberFormats.dollars(choice.costPerMonth()), kept, under);
    }
}
