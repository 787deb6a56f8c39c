package dev.capc.report.measure;

import dev.capc.cost.Strategy;
import dev.capc.measure.outside.OutsideEntry;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.quality.Proportion;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Results from elsewhere: their frontier, intervals and tests. */
public final class OutsideSection {
    private static final List<Ink> SPARE_INKS = List.of(Ink.AMBER, Ink.SKY, Ink.TEXT, Ink.MUTED);
    private static final String BASIS = "as reported";

    private OutsideSection() {}

    public static Section of(OutsideResults results) {
        List<String> notes = new ArrayList<>(List.of(results.credit()));
        notes.addAll(results.notes());
        if (results.entries().stream().anyMatch(entry -> entry.proportion().isPresent())) {
            notes.add("Intervals are Wilson's, at 95%. For scores other than 0 or 1 they err on the wide side.");
        }
        if (hasCostMargins(results)) {
            notes.add(
                    "The ± beside a cost is a 95% interval of the mean, from how the tasks' costs vary (Student's t).");
        }
        if (isTested(results)) {
            notes.add("z and p are from a two-proportion test against "
                    + results.baseline().label()
                    + ". A p under 0.05 is unlikely to be chance; a larger one does not show that the two are equal.");
        }
        return new Section(results.name(), headline(results), List.of(chart(results)), List.of(table(results)), notes);
    }

    private static boolean hasCostMargins(OutsideResults results) {
        return results.entries().stream().anyMatch(entry -> entry.costMargin() != null);
    }

    private static boolean isTested(OutsideResults results) {
        return results.entries().stream().anyMatch(entry -> results.test(entry).isPresent());
    }

    private static String headline(OutsideResults results) {
        List<String> differing = results.entries().stream()
                .filter(entry -> results.test(entry)
                        .filter(Proportion.ZTest::beyondChance)
                        .isPresent())
                .map(OutsideEntry::label)
                .toList();
        String tests = !isTested(results)
                ? ""
                : differing.isEmpty()
                        ? " No success rate differs from that of "
                                + results.baseline().label() + " by more than chance."
                        : " Different from " + results.baseline().label() + " by more than chance: " + names(differing)
                                + ".";
        if (!results.placed().isEmpty()) {
            return "The best trade-offs of cost and quality, cheapest first: "
                    + names(results.frontier().stream().map(OutsideEntry::label).toList()) + "." + tests;
        }
        Optional<String> best = results.entries().stream()
                .filter(entry -> entry.quality() != null)
                .max(Comparator.comparingDouble(entry -> Objects.requireNonNull(entry.quality())))
                .map(entry ->
                        entry.label() + " scored " + NumberFormats.percent(Objects.requireNonNull(entry.quality()))
                                + (results.entries().size() > 1 ? ", and none scored more." : "."));
        return best.or(() -> results.entries().stream()
                                .filter(entry -> entry.cost() != null)
                                .min(Comparator.comparingDouble(entry -> Objects.requireNonNull(entry.cost())))
                                .map(entry -> entry.label() + " was the cheapest. No quality was reported."))
                        .orElse("There are no figures.")
                + tests;
    }

    private static String names(List<String> all) {
        int shown = Math.min(6, all.size());
        return all.stream()
                        .limit(shown)
                        .map(name -> NumberFormats.excerpt(name, 40))
                        .collect(Collectors.joining(", "))
                + (shown < all.size() ? " and " + (all.size() - shown) + " more" : "");
    }

    private static Chart chart(OutsideResults results) {
        Axis quality = Axis.linear("Quality or success rate", Unit.PERCENT).between(0, 1);
        if (!results.placed().isEmpty()) {
            Series frontier = new Series(
                    "Best trade-offs",
                    Ink.MUTED,
                    Series.Style.DASHED,
                    results.frontier().stream()
                            .map(entry -> Point.of(
                                            Objects.requireNonNull(entry.cost()),
                                            Objects.requireNonNull(entry.quality()))
                                    .noted(entry.label()))
                            .toList());
            return new Chart(
                            "Cost against quality",
                            BASIS,
                            "What each approach cost and how well it did. Higher and further left is better; whiskers are 95% intervals.",
                            Axis.log("Cost of a query or task", Unit.DOLLARS),
                            quality,
                            series(
                                    results.placed(),
                                    Series.Style.HOLLOW_DOTS,
                                    entry -> scored(entry, Objects.requireNonNull(entry.cost()))),
                            List.of())
                    .with(List.of(frontier));
        }
        List<OutsideEntry> scored = results.entries().stream()
                .filter(entry -> entry.quality() != null)
                .toList();
        if (!scored.isEmpty()) {
            return new Chart(
                    "Quality",
                    BASIS,
                    "How well each approach did. Whiskers are 95% intervals.",
                    categories(scored),
                    quality,
                    series(scored, Series.Style.HOLLOW_DOTS, entry -> scored(entry, scored.indexOf(entry))),
                    List.of());
        }
        List<OutsideEntry> priced =
                results.entries().stream().filter(entry -> entry.cost() != null).toList();
        return new Chart(
                "Cost",
                BASIS,
                "What each approach cost.",
                Axis.linear("Cost of a query or task", Unit.DOLLARS),
                categories(priced),
                series(
                        priced,
                        Series.Style.BARS,
                        entry -> Point.of(Objects.requireNonNull(entry.cost()), priced.indexOf(entry))),
                List.of());
    }

    private static Axis categories(List<OutsideEntry> entries) {
        return Axis.of(
                "",
                entries.stream()
                        .map(entry -> NumberFormats.excerpt(entry.label(), 28))
                        .toList());
    }

    private static Point scored(OutsideEntry entry, double x) {
        return entry.proportion()
                .map(score -> MeasureCells.withInterval(x, score))
                .orElse(Point.of(x, Objects.requireNonNull(entry.quality())))
                .noted(entry.label());
    }

    /** Our strategies keep their colours. Others take the spare ones, and share the last when there are too many. */
    private static List<Series> series(
            List<OutsideEntry> entries, Series.Style style, Function<OutsideEntry, Point> place) {
        List<String> others = entries.stream()
                .filter(entry -> entry.strategy() == null)
                .map(OutsideEntry::name)
                .distinct()
                .toList();
        return entries.stream()
                .map(entry -> {
                    Strategy strategy = entry.strategy();
                    int spare = Math.min(others.indexOf(entry.name()), SPARE_INKS.size() - 1);
                    boolean shared = spare == SPARE_INKS.size() - 1 && others.size() > SPARE_INKS.size();
                    return new Series(
                            shared ? "Others" : NumberFormats.excerpt(entry.name(), 28),
                            strategy == null ? SPARE_INKS.get(spare) : Ink.of(strategy),
                            style,
                            List.of(place.apply(entry)));
                })
                .toList();
    }

    private static Table table(OutsideResults results) {
        List<OutsideEntry> frontier = results.frontier();
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (OutsideEntry entry : results.entries()) {
            Optional<Proportion.ZTest> test = results.test(entry);
            List<Table.Cell> row = new ArrayList<>(List.of(
                    Table.Cell.of(entry.name()),
                    Table.Cell.of(Unit.RATIO, entry.ratio()),
                    Table.Cell.of(Unit.DOLLARS, entry.cost())));
            if (hasCostMargins(results)) {
                row.add(Table.Cell.of(Unit.DOLLARS, entry.costMargin()));
            }
            row.add(Table.Cell.of(Unit.COUNT, entry.count() == 0 ? null : entry.count()));
            row.add(Table.Cell.of(Unit.PERCENT, entry.quality()));
            row.addAll(MeasureCells.interval(entry.proportion()));
            row.add(Table.Cell.of(Unit.RATIO, test.map(Proportion.ZTest::z).orElse(null)));
            row.add(test.map(found -> chance(found.p())).orElse(Table.Cell.of(Unit.RATIO, null)));
            row.add(Table.Cell.of(frontier.contains(entry) ? "Yes" : ""));
            rows.add(row);
        }
        List<String> headings = new ArrayList<>(List.of(
                "Strategy", "Ratio", "Cost", "Tasks", "Quality", "95% from", "95% to", "z", "p (chance)", "Frontier"));
        if (hasCostMargins(results)) {
            headings.add(headings.indexOf("Cost") + 1, "Cost ±");
        }
        return new Table("Results, " + BASIS, headings, rows);
    }

    /** Three decimals, so that 0.046 and 0.054 do not both read as the 0.05 that divides them. */
    private static Table.Cell chance(double p) {
        return new Table.Cell(p < 0.001 ? "<0.001" : NumberFormats.plain(Math.round(p * 1000) / 1000.0), p);
    }
}
