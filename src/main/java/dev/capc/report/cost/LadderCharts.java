package dev.capc.report.cost;

import dev.capc.cost.Ladder;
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
import java.util.Objects;

/** A ladder of advice as a waterfall and as a table. */
public final class LadderCharts {
    private static final Map<Ladder.Rung, Ink> INKS = Map.of(
            Ladder.Rung.TODAY,
            Ink.GREY,
            Ladder.Rung.LOSSLESS,
            Ink.BLUE,
            Ladder.Rung.TIDIED,
            Ink.SKY,
            Ladder.Rung.COMPRESSED,
            Ink.PURPLE);

    /** One step of the ladder's strip. One that is only a candidate is not {@code advised}. */
    public record Stop(String name, String cost, boolean advised) {}

    private LadderCharts() {}

    /** The ladder in one line: today, and each step that changes the cost. */
    public static List<Stop> strip(Ladder ladder) {
        return ladder.steps().stream()
                .filter(step -> step.rung() == Ladder.Rung.TODAY || step.advised() || ladder.shownSaving(step) > 0)
                .map(step -> new Stop(
                        step.rung() == Ladder.Rung.TODAY ? "Today" : step.rung().label(),
                        Double.isNaN(step.costPerMonth()) ? "too long" : NumberFormats.dollars(step.costPerMonth()),
                        step.rung() == Ladder.Rung.TODAY || step.advised()))
                .toList();
    }

    /** @param basis what the figures are, such as "estimated" */
    public static Chart waterfall(Ladder ladder, String basis) {
        String title = "What each step saves a month";
        if (ladder.steps().stream().allMatch(step -> Double.isNaN(step.costPerMonth()))) {
            return Chart.empty(title, "Nothing can be priced: the prompt is too long for this model.");
        }
        List<String> rows = new ArrayList<>();
        List<Series> spans = new ArrayList<>();
        for (Ladder.Step step : ladder.steps()) {
            boolean first = rows.isEmpty();
            double before = ladder.before(step);
            double after = Double.isNaN(step.costPerMonth()) ? 0 : step.costPerMonth();
            Point span = Point.of(after, rows.size())
                    .between(first || Double.isNaN(before) ? 0 : before, after)
                    .noted(amount(ladder, step) + " · " + step.work()
                            + (step.risk().isEmpty() ? "" : ". " + step.risk()));
            spans.add(new Series(
                    "",
                    Objects.requireNonNull(INKS.get(step.rung())),
                    first || step.advised() ? Series.Style.SPANS : Series.Style.FAINT_SPANS,
                    List.of(span)));
            rows.add(step.rung().label());
        }
        if (ladder.savingPerYear() > 0) {
            spans.add(new Series(
                    "",
                    Ink.GREEN,
                    Series.Style.SPANS,
                    List.of(Point.of(ladder.advised(), rows.size())
                            .between(0, ladder.advised())
                            .noted(NumberFormats.dollars(ladder.advised()) + " · Saves "
                                    + NumberFormats.dollars(ladder.savingPerYear()) + " a year"))));
            rows.add("With the advice");
        }
        return new Chart(
                title,
                basis,
                "Each step is priced against the one before it."
                        + (ladder.steps().stream().anyMatch(step -> !step.advised() && ladder.shownSaving(step) > 0)
                                ? " A pale step is not advised yet."
                                : ""),
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", rows),
                spans,
                List.of());
    }

    private static String amount(Ladder ladder, Ladder.Step step) {
        double change = -ladder.shownSaving(step);
        if (Double.isNaN(step.costPerMonth())) {
            return "Too long";
        }
        return step.rung() == Ladder.Rung.TODAY || Double.isNaN(change)
                ? NumberFormats.dollars(step.costPerMonth())
                : (change > 1e-9 ? "+" : "") + NumberFormats.dollars(change);
    }

    public static Table table(Ladder ladder, String basis) {
        return new Table(
                "Steps (" + basis + ")",
                List.of("Step", "$ a month", "Saves", "What to do", "What it risks"),
                ladder.steps().stream()
                        .map(step -> List.of(
                                Table.Cell.of(step.rung().label()),
                                Table.Cell.of(Unit.DOLLARS, step.costPerMonth()),
                                Table.Cell.of(
                                        Unit.DOLLARS,
                                        step.rung() == Ladder.Rung.TODAY ? null : ladder.shownSaving(step)),
                                Table.Cell.of(step.work()),
                                Table.Cell.of(step.risk())))
                        .toList());
    }
}
