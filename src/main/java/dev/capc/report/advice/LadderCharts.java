package dev.capc.report.advice;

import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.policy.Rung;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A ladder of advice as a waterfall and as a table. */
public final class LadderCharts {
    private static final Map<Rung, Ink> INKS =
            Map.of(Rung.TODAY, Ink.GREY, Rung.LOSSLESS, Ink.BLUE, Rung.TIDIED, Ink.SKY);

    /** One step of the ladder's strip. One that is only a candidate is not {@code advised}. */
    public record Stop(String name, String cost, boolean advised) {}

    private LadderCharts() {}

    /** The ladder in one line: today, and each step that changes the cost. */
    public static List<Stop> strip(Plan ladder) {
        // Once tools are deferred, a candidate to shorten them is beside the point.
        boolean defers = ladder.advised().rung() == Rung.DEFERRED;
        return ladder.steps().stream()
                .filter(step -> !defers || step.advised())
                .filter(step -> step.rung() == Rung.TODAY || step.advised() || ladder.shownSaving(step) > 0)
                .map(step -> new Stop(
                        step.rung() == Rung.TODAY ? "Today" : AdviceWords.label(step.rung()),
                        Double.isNaN(step.costPerMonth()) ? "too long" : NumberFormats.dollars(step.costPerMonth()),
                        step.rung() == Rung.TODAY || step.advised()))
                .toList();
    }

    public static Chart waterfall(Plan ladder) {
        return waterfall(ladder, false);
    }

    public static Chart waterfall(Plan ladder, boolean whatIfPrices) {
        String title = "What each step saves a month";
        if (ladder.steps().stream().allMatch(step -> Double.isNaN(step.costPerMonth()))) {
            return Chart.empty(title, "Nothing can be priced: the prompt is too long for this model.");
        }
        List<String> rows = new ArrayList<>();
        List<Series> spans = new ArrayList<>();
        for (Step step : ladder.steps()) {
            boolean first = rows.isEmpty();
            double before = ladder.before(step).costPerMonth();
            double after = Double.isNaN(step.costPerMonth()) ? 0 : step.costPerMonth();
            String risk = AdviceWords.risk(ladder, step);
            Point span = Point.of(after, rows.size())
                    .between(first || Double.isNaN(before) ? 0 : before, after)
                    .noted(amount(ladder, step) + " · " + AdviceWords.work(ladder, step)
                            + (risk.isEmpty() ? "" : ". " + risk));
            spans.add(new Series(
                    "",
                    INKS.getOrDefault(step.rung(), Ink.PURPLE),
                    first || step.advised() ? Series.Style.SPANS : Series.Style.FAINT_SPANS,
                    List.of(span)));
            rows.add(AdviceWords.label(step.rung()));
        }
        if (ladder.savingPerYear() > 0) {
            spans.add(new Series(
                    "",
                    Ink.GREEN,
                    Series.Style.SPANS,
                    List.of(Point.of(ladder.costPerMonth(), rows.size())
                            .between(0, ladder.costPerMonth())
                            .noted(NumberFormats.dollars(ladder.costPerMonth()) + " · Saves "
                                    + NumberFormats.dollars(ladder.savingPerYear()) + " a year"))));
            rows.add("With the advice");
        }
        return new Chart(
                title,
                ladder.basis().key() + (whatIfPrices ? ", at what-if prices" : ""),
                "Each step is priced against the one before it."
                        + (ladder.steps().stream().anyMatch(step -> !step.advised() && ladder.shownSaving(step) > 0)
                                ? " A pale step is not advised yet."
                                : ""),
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", rows),
                spans,
                List.of());
    }

    private static String amount(Plan ladder, Step step) {
        double change = -ladder.shownSaving(step);
        if (Double.isNaN(step.costPerMonth())) {
            return "Too long";
        }
        return step.rung() == Rung.TODAY || Double.isNaN(change)
                ? NumberFormats.dollars(step.costPerMonth())
                : (change > 1e-9 ? "+" : "") + NumberFormats.dollars(change);
    }

    public static Table table(Plan ladder) {
        return new Table(
                "Steps (" + ladder.basis().key() + ")",
                List.of("Step", "$ a month", "Saves", "What to do", "What it risks"),
                ladder.steps().stream()
                        .map(step -> List.of(
                                Table.Cell.of(AdviceWords.label(step.rung())),
                                Table.Cell.of(Unit.DOLLARS, step.costPerMonth()),
                                Table.Cell.of(
                                        Unit.DOLLARS, step.rung() == Rung.TODAY ? null : ladder.shownSaving(step)),
                                Table.Cell.of(AdviceWords.work(ladder, step)),
                                Table.Cell.of(AdviceWords.risk(ladder, step))))
                        .toList());
    }
}
