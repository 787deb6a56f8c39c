package dev.capc.report.compare;

import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.compare.Chance;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.compare.Driver;
import dev.capc.traffic.compare.PlanCheck;
import dev.capc.traffic.compare.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison in words, tables and a chart, for the terminal, the window, the slides and a pull request. */
public final class CompareSection {
    /** A smaller difference is lost in the rounding. */
    private static final double SHOWN = 0.0005;

    private static final double CALLS = 1000;

    private final Comparison comparison;
    private final Side before;
    private final Side after;

    public CompareSection(Comparison comparison) {
        this.comparison = comparison;
        before = comparison.before();
        after = comparison.after();
    }

    public Section section() {
        return new Section(
                subject(),
                (headline() + " " + details()).strip(),
                List.of(chart()),
                List.of(sides(), drivers()),
                Stream.concat(CompareNotes.warnings(comparison).stream(), CompareNotes.caveats(comparison).stream())
                        .toList());
    }

    public String subject() {
        return comparison.trial() != null ? "The plan against the control" : after.name() + " against " + before.name();
    }

    /** With a sign, so that a loss reads as plainly as a saving. */
    public static String signed(double change) {
        return Math.abs(change) < SHOWN ? "0%" : (change < 0 ? "−" : "+") + NumberFormats.percent(Math.abs(change));
    }

    static String moreOrLess(double change) {
        return Math.abs(change) < SHOWN
                ? "the same"
                : NumberFormats.percent(Math.abs(change)) + (change < 0 ? " less" : " more");
    }

    /** What happened, in a few words. */
    public String finding() {
        return (comparison.trial() == null ? "A call now costs " : "With the plan a call costs ")
                + moreOrLess(comparison.change());
    }

    public String basis() {
        return comparison.basis() == Side.Basis.MEASURED
                ? "as billed"
                : comparison.basis().key();
    }

    public String headline() {
        return finding() + ": " + NumberFormats.dollars(after.tally().costPerCall()) + " against "
                + NumberFormats.dollars(before.tally().costPerCall()) + ", " + basis() + ".";
    }

    /** Empty when every call is a conversation of its own. */
    public String conversations() {
        Double each = comparison.changePerConversation();
        return each == null ? "" : "A conversation costs " + moreOrLess(each) + ".";
    }

    /** All that qualifies the headline. */
    public String details() {
        return Stream.of(sureness(), conversations(), promise())
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Whether it could be chance; empty when nothing was sampled. */
    public String sureness() {
        Chance chance = comparison.chance();
        if (chance == null) {
            return comparison.basis().isCounted()
                    ? ""
                    : "There are too few conversations to tell whether that is chance.";
        }
        return (chance.isBeyondChance() ? "The difference is more than chance" : "The difference could be chance")
                + " (95% interval " + interval(chance) + ").";
    }

    private static String interval(Chance chance) {
        return signed(chance.low()) + " to " + signed(chance.high());
    }

    /** Predicted against billed; empty without a plan. */
    public String promise() {
        PlanCheck plan = comparison.plan();
        Comparison.Arms trial = comparison.trial();
        String warm = trial == null || Math.abs(trial.warmChange() - comparison.change()) < 10 * SHOWN
                ? ""
                : "Each arm warmed its own cache; without that, an estimated " + signed(trial.warmChange()) + ".";
        return (warm
                        + (plan == null || Double.isNaN(plan.predictedChange())
                                ? ""
                                : " The plan predicted " + signed(plan.predictedChange()) + "."))
                .strip();
    }

    public Table sides() {
        List<List<Table.Cell>> rows = new ArrayList<>();
        rows.add(row(
                "Cost a call",
                Unit.DOLLARS,
                side -> side.tally().costPerCall(),
                changed(comparison.change(), comparison.chance())));
        Double each = comparison.changePerConversation();
        if (each != null) {
            rows.add(row(
                    "Cost a conversation",
                    Unit.DOLLARS,
                    Side::costPerConversation,
                    changed(each, comparison.chancePerConversation())));
            rows.add(List.of(
                    Table.Cell.of("Calls a conversation"),
                    decimal(before.callsPerConversation()),
                    decimal(after.callsPerConversation()),
                    Table.Cell.of("")));
        }
        rows.add(row(
                "Prompt tokens a call",
                Unit.COUNT,
                side -> side.tally().promptTokens() / side.tally().calls(),
                ""));
        rows.add(row("Read from the cache", Unit.PERCENT, side -> side.tally().hitRate(), ""));
        rows.add(row(
                "Output tokens a call",
                Unit.COUNT,
                side -> side.tally().outputTokens() / side.tally().calls(),
                ""));
        if (!before.calls().isEmpty() && !after.calls().isEmpty()) {
            rows.add(row("Calls", Unit.COUNT, side -> side.tally().calls(), ""));
            rows.add(row("Failed calls", Unit.COUNT, Side::errors, ""));
            rows.add(row("Cost in all", Unit.DOLLARS, side -> side.tally().dollars(), ""));
        }
        return new Table("Side by side", List.of("Figure", label(false), label(true), "Change"), rows);
    }

    private static Table.Cell decimal(@Nullable Double value) {
        return value == null
                ? Table.Cell.of(Unit.COUNT, null)
                : new Table.Cell(String.format(Locale.ROOT, "%.1f", value), value);
    }

    public String label(boolean isAfter) {
        return comparison.trial() == null ? (isAfter ? "After" : "Before") : isAfter ? "Plan" : "Control";
    }

    private static String changed(double change, @Nullable Chance chance) {
        return signed(change) + (chance == null ? "" : " (" + interval(chance) + ")");
    }

    private List<Table.Cell> row(String name, Unit unit, Function<Side, @Nullable Number> value, String change) {
        return List.of(
                Table.Cell.of(name),
                Table.Cell.of(unit, value.apply(before)),
                Table.Cell.of(unit, value.apply(after)),
                Table.Cell.of(change));
    }

    private static String name(Driver driver) {
        return switch (driver) {
            case MODEL -> "Model and price";
            case PROMPT_SIZE -> "Prompt size";
            case CACHE_HITS -> "Cache hits";
            case OUTPUT -> "Output";
        };
    }

    private static String signedDollars(double dollars) {
        return dollars == 0 ? "no change" : (dollars < 0 ? "−" : "+") + NumberFormats.dollars(Math.abs(dollars));
    }

    Table drivers() {
        return new Table(
                "Why",
                List.of("Cause", "Dollars a call", "Share of the cost before"),
                comparison.drivers().entrySet().stream()
                        .map(driver -> {
                            double share = driver.getValue() / before.tally().costPerCall();
                            return List.of(
                                    Table.Cell.of(name(driver.getKey())),
                                    new Table.Cell(signedDollars(driver.getValue()), driver.getValue()),
                                    new Table.Cell(signed(share), share));
                        })
                        .toList());
    }

    /** From the cost before to the cost after, one cause at a time. */
    public Chart chart() {
        List<String> rows = new ArrayList<>(List.of(label(false)));
        double reached = CALLS * before.tally().costPerCall();
        List<Series> spans = new ArrayList<>(List.of(span(0, 0, reached, Ink.GREY, NumberFormats.dollars(reached))));
        for (Map.Entry<Driver, Double> driver : comparison.drivers().entrySet()) {
            double step = CALLS * driver.getValue();
            spans.add(span(
                    rows.size(),
                    reached,
                    Math.max(0, reached + step),
                    step == 0 ? Ink.GREY : step < 0 ? Ink.GREEN : Ink.ORANGE,
                    signedDollars(step)));
            rows.add(name(driver.getKey()));
            reached += step;
        }
        double end = CALLS * after.tally().costPerCall();
        spans.add(
                span(rows.size(), 0, end, Ink.BLUE, NumberFormats.dollars(end) + " · " + signed(comparison.change())));
        rows.add(label(true));
        PlanCheck plan = comparison.plan();
        if (plan != null && !Double.isNaN(plan.predictedChange())) {
            double promised = CALLS * before.tally().costPerCall() * (1 + plan.predictedChange());
            spans.add(new Series(
                    "",
                    Ink.BLUE,
                    Series.Style.FAINT_SPANS,
                    span(
                                    rows.size(),
                                    0,
                                    promised,
                                    Ink.BLUE,
                                    NumberFormats.dollars(promised) + " · " + signed(plan.predictedChange())
                                            + ", not a bill")
                            .points()));
            rows.add("Predicted");
        }
        return new Chart(
                "What 1,000 calls cost, and why it changed",
                comparison.basis().key(),
                "The four causes add up to the difference.",
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", rows),
                spans,
                List.of());
    }

    private static Series span(int row, double from, double to, Ink ink, String note) {
        return new Series(
                "",
                ink,
                Series.Style.SPANS,
                List.of(Point.of(to, row).between(from, to).noted(note)));
    }
}
