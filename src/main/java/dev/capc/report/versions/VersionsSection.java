package dev.capc.report.versions;

import dev.capc.cost.Strategy;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.cost.CostSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.text.template.VariableValues;
import dev.capc.versions.Stability;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.plan.CostlyChange;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.Move;
import dev.capc.versions.plan.VersionsAnalysis;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts, tables and words of a version history. */
public final class VersionsSection {
    public static final String ORDER_WARNING =
            "The order of a prompt can change a model's behaviour: test a reordered prompt before you rely on it.";
    private static final int HEAT_ROWS = 14;
    private static final int REPORTED_CHANGES = 12;

    private VersionsSection() {}

    public static List<Section> of(Workspace workspace, Progress progress) {
        return workspace.versions().included().size() < History.TEACHING_VERSIONS
                ? List.of()
                : List.of(of(VersionsAnalysis.of(workspace.versions(), workspace.scenario(), progress)));
    }

    public static Section of(VersionsAnalysis analysis) {
        List<String> notes = new ArrayList<>(List.of(
                analysis.setup().mode().label() + " mode: the stable prefix is "
                        + NumberFormats.count(analysis.prefixTokens()) + " tokens ("
                        + analysis.scenario().model().tokenizer().basis() + "). "
                        + analysis.stable().remark(),
                "The replayed costs are " + scope(analysis)
                        + ". Each plan knew only the edits before the version it was priced on.",
                "A month is " + analysis.scenario().traffic().describeVolume() + " for 30 days, "
                        + analysis.scenario().traffic().arrivals().describe() + ", with a cache lifetime of "
                        + analysis.scenario().ttl() + ". " + analysis.pace().basis(),
                CostSection.prices(analysis.scenario())));
        if (!analysis.reordered().moves().isEmpty()) {
            notes.add(ORDER_WARNING);
        }
        return new Section(
                describe(analysis),
                VersionsAdvice.headline(analysis),
                List.of(costChart(analysis), heatMap(analysis)),
                List.of(costs(analysis), shares(analysis), changes(analysis, REPORTED_CHANGES), moves(analysis)),
                notes);
    }

    public static String describe(VersionsAnalysis analysis) {
        return analysis.setup().name() + ": " + analysis.history().size() + " versions on "
                + analysis.scenario().model().id();
    }

    public static String scope(VersionsAnalysis analysis) {
        return "simulated for the prompt's input only, on "
                + (analysis.history().size() == History.TEACHING_VERSIONS
                        ? "a repeat of the latest version, since there are only three"
                        : "versions 4 to " + analysis.history().size())
                + ", at " + NumberFormats.count(Math.max(1, analysis.setup().callsPerVersion()), "call") + " a version";
    }

    public static Ink ink(Stability stability) {
        return switch (stability) {
            case STATIC -> Ink.SKY;
            case QUASI -> Ink.AMBER;
            case DYNAMIC -> Ink.ORANGE;
        };
    }

    public static Chart costChart(VersionsAnalysis analysis) {
        List<Layout> layouts = List.of(Layout.values());
        List<Series> bars = layouts.stream()
                .map(layout -> new Series(
                        "",
                        ink(layout),
                        Series.Style.BARS,
                        List.of(Point.of(analysis.costPerMonth(layout), layouts.indexOf(layout))
                                .noted(NumberFormats.percent(analysis.share(layout, Layout.UNCACHED))
                                        + " of the uncached cost"))))
                .toList();
        return new Chart(
                "Cost of each layout",
                "simulated",
                "The same prompt history, sent five ways. A provider reuses a prompt only up to its first change, so it pays to put what changes last.",
                Axis.linear("$ a month for the prompt's input", Unit.DOLLARS),
                Axis.of(
                        "",
                        layouts.stream().map(layout -> label(analysis, layout)).toList()),
                bars,
                List.of());
    }

    private static Ink ink(Layout layout) {
        return switch (layout) {
            case UNCACHED -> Ink.of(Strategy.VANILLA);
            case CACHE_ALL -> Ink.of(Strategy.CACHE_ONLY);
            case PAPER_PREFIX -> Ink.AMBER;
            case PLANNED, REORDERED -> Ink.of(Strategy.CAPC);
        };
    }

    private static String label(VersionsAnalysis analysis, Layout layout) {
        double ratio = analysis.stable().ratio();
        return layout.label() + (layout.isPlan() && ratio > 1 ? ", r = " + NumberFormats.ratio(ratio) : "");
    }

    /** Each cell's key is its {@link Edit}. */
    public static Chart heatMap(VersionsAnalysis analysis) {
        String title = "What changed in which version";
        List<CostlyChange> rows = analysis.changes().stream()
                .limit(HEAT_ROWS)
                .sorted(Comparator.comparingInt(row -> row.latest().index()))
                .toList();
        if (rows.isEmpty()) {
            return Chart.empty(title, "Nothing changes between these versions.");
        }
        Map<String, List<Point>> cells = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            for (Edit edit : rows.get(row).edits()) {
                cells.computeIfAbsent(kind(edit), kind -> new ArrayList<>())
                        .add(Point.of(edit.version(), row)
                                .noted(NumberFormats.excerpt(edit.text(), 110))
                                .keyed(edit));
            }
        }
        List<Series> series = Stream.of(
                        Map.entry("Reworded", Ink.ORANGE),
                        Map.entry("Only a value", Ink.PURPLE),
                        Map.entry("Added", Ink.BLUE),
                        Map.entry("Moved", Ink.GREEN),
                        Map.entry("Removed", Ink.GREY))
                .map(kind -> new Series(
                        kind.getKey(),
                        kind.getValue(),
                        Series.Style.CELLS,
                        cells.getOrDefault(kind.getKey(), List.of())))
                .toList();
        return new Chart(
                title,
                rows.size() < analysis.changes().size()
                        ? "exact; the costliest " + rows.size() + " of "
                                + analysis.changes().size() + " passages"
                        : "exact",
                "Each row is a passage that changes, from the top of the prompt down. A full row near the top breaks the cache every time.",
                Axis.of(
                        "Version",
                        IntStream.rangeClosed(1, analysis.history().size())
                                .mapToObj(String::valueOf)
                                .toList()),
                Axis.of(
                        "",
                        rows.stream()
                                .map(row -> NumberFormats.excerpt(row.latest().text(), 42))
                                .toList()),
                series,
                List.of());
    }

    private static String kind(Edit edit) {
        return switch (edit.kind()) {
            case CHANGED -> edit.onlyValues().isEmpty() ? "Reworded" : "Only a value";
            case ADDED -> "Added";
            case MOVED -> "Moved";
            case REMOVED -> "Removed";
        };
    }

    private static String kinds(CostlyChange change) {
        return change.edits().stream()
                .map(edit ->
                        edit.kind() == Edit.Kind.CHANGED && !change.onlyValues().isEmpty()
                                ? "Only " + values(change.onlyValues())
                                : kind(edit))
                .distinct()
                .collect(Collectors.joining(" / "));
    }

    public static Table changes(VersionsAnalysis analysis, int most) {
        return new Table(
                "The changes that cost most over all versions, each taken alone (estimated)",
                List.of("Passage", "Change", "Times", "Tokens rewritten", "Cost"),
                analysis.changes().stream()
                        .limit(most)
                        .map(change -> List.of(
                                Cell.of(NumberFormats.excerpt(change.latest().text(), 70)),
                                Cell.of(kinds(change)),
                                Cell.of(Unit.COUNT, change.edits().size()),
                                Cell.of(Unit.COUNT, change.tokens()),
                                Cell.of(Unit.DOLLARS, change.dollars())))
                        .toList());
    }

    public static String values(Set<VariableValues.Kind> kinds) {
        return kinds.stream().sorted().map(VariableValues.Kind::label).collect(Collectors.joining(", "));
    }

    private static Table costs(VersionsAnalysis analysis) {
        return new Table(
                "Layouts (simulated)",
                List.of("Layout", "$ replayed", "$ a month", "Of uncached"),
                Arrays.stream(Layout.values())
                        .map(layout -> List.of(
                                Cell.of(label(analysis, layout)),
                                Cell.of(Unit.DOLLARS, analysis.cost(layout)),
                                Cell.of(Unit.DOLLARS, analysis.costPerMonth(layout)),
                                Cell.of(Unit.PERCENT, analysis.share(layout, Layout.UNCACHED))))
                        .toList());
    }

    private static Table shares(VersionsAnalysis analysis) {
        return new Table(
                "Classes in the latest version",
                List.of("Class", "Segments", "Share of tokens"),
                Arrays.stream(Stability.values())
                        .map(stability -> List.of(
                                Cell.of(stability.name()),
                                Cell.of(
                                        Unit.COUNT,
                                        analysis.segments().stream()
                                                .filter(segment -> segment.stability() == stability)
                                                .count()),
                                Cell.of(Unit.PERCENT, Classification.tokenShare(analysis.segments(), stability))))
                        .toList());
    }

    private static Table moves(VersionsAnalysis analysis) {
        return new Table(
                "Moves of the reordered layout",
                List.of("Id", "Move", "Taken"),
                analysis.reordered().moves().stream()
                        .map(move -> List.of(
                                Cell.of(move.id()),
                                Cell.of(describe(move)),
                                Cell.of(move.accepted() ? "yes" : "refused")))
                        .toList());
    }

    public static String describe(Move move) {
        return move.liftsValue()
                ? "Lift out the value: " + NumberFormats.excerpt(move.inPlace(), 90)
                : "Move to the end: " + NumberFormats.excerpt(move.text(), 90);
    }
}
