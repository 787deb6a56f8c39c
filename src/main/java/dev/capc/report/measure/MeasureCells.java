package dev.capc.report.measure;

import dev.capc.measure.run.Receipt;
import dev.capc.quality.Proportion;
import dev.capc.report.Table;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cells, points and notes that the sections on measurements share. */
final class MeasureCells {
    private MeasureCells() {}

    /** A share with its sign. */
    static Table.Cell change(@Nullable Double share) {
        if (share == null) {
            return Table.Cell.of(Unit.PERCENT, null);
        }
        long percent = Math.round(share * 100);
        return new Table.Cell((percent > 0 ? "+" : percent < 0 ? "−" : "") + Math.abs(percent) + "%", share);
    }

    /** The two ends of a Wilson interval, or two missing cells. */
    static List<Table.Cell> interval(Optional<Proportion> score) {
        Optional<Proportion.Interval> interval = score.map(Proportion::wilson);
        return List.of(
                Table.Cell.of(
                        Unit.PERCENT, interval.map(Proportion.Interval::low).orElse(null)),
                Table.Cell.of(
                        Unit.PERCENT, interval.map(Proportion.Interval::high).orElse(null)));
    }

    static Point withInterval(double x, Proportion score) {
        return Point.of(x, score.rate())
                .between(score.wilson().low(), score.wilson().high());
    }

    static List<String> origin(Receipt receipt) {
        return receipt.complete()
                ? List.of(receipt.describe())
                : List.of(receipt.describe(), "Not complete. " + receipt.stopped() + ".");
    }

    /** "53% less", or "the same". */
    static String saving(double dollars, double baseline) {
        return dollars == baseline || baseline == 0
                ? "no less"
                : NumberFormats.percent(Math.abs(1 - dollars / baseline)) + (dollars < baseline ? " less" : " more");
    }
}
