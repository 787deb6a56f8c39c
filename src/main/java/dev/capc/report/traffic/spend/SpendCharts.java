package dev.capc.report.traffic.spend;

import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Miss;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.spend.ContextCurve;
import dev.capc.traffic.spend.KindCosts;
import dev.capc.traffic.spend.SpendProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of where a log's money goes. */
public final class SpendCharts {
    private static final int COLUMNS = 3;
    /** Thinner tiles could not be pointed at. */
    private static final double LEAST_SHARE = 0.012;

    private record Kind(String name, Ink ink, ToDoubleFunction<KindCosts> dollars) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("Read", Ink.SKY, KindCosts::read),
            new Kind("Written", Ink.AMBER, KindCosts::written),
            new Kind("Plain", Ink.MUTED, KindCosts::input),
            new Kind("Output", Ink.PURPLE, KindCosts::output));

    /** What a tile stands for: the nodes from the chart's first column down to its own. */
    public record Branch(List<SpendNode> nodes) {}

    private SpendCharts() {}

    public static Chart icicle(SpendProfile profile, SpendNode focus) {
        double total = profile.byKind().total();
        boolean whole = focus.blocks().size() == profile.blocks().size();
        if (focus.blocks().isEmpty()) {
            return Chart.empty(
                    "Where the money goes", whole ? "No call in this log has a price." : "No block matches.");
        }
        Map<ContextPart, List<Point>> tiles = new EnumMap<>(ContextPart.class);
        addTiles(tiles, List.of(), focus, 0, focus.dollars(), total);
        return new Chart(
                whole
                        ? "Where the " + NumberFormats.dollars(total) + " goes"
                        : NumberFormats.dollars(focus.dollars()) + ", or "
                                + NumberFormats.percent(focus.dollars() / total) + " of the bill",
                SpendWords.basis(profile),
                "Text is paid for again by every call that still carries it. A box's height is what it cost in all, and the boxes to its right divide it.",
                Axis.linear("", Unit.COUNT),
                Axis.linear("", Unit.DOLLARS),
                tiles.entrySet().stream()
                        .map(part -> new Series(
                                SpendWords.label(part.getKey()),
                                SpendWords.ink(part.getKey()),
                                Series.Style.TILES,
                                part.getValue()))
                        .toList(),
                List.of());
    }

    private static void addTiles(
            Map<ContextPart, List<Point>> tiles,
            List<SpendNode> above,
            SpendNode parent,
            double start,
            double shown,
            double total) {
        double from = start;
        for (SpendNode node : parent.children(shown * LEAST_SHARE)) {
            List<SpendNode> branch =
                    Stream.concat(above.stream(), Stream.of(node)).toList();
            String note = NumberFormats.excerpt(node.name().isBlank() ? "Unnamed" : node.name(), 90) + "\n"
                    + NumberFormats.dollars(node.dollars()) + ", " + NumberFormats.percent(node.dollars() / total)
                    + " of the bill";
            tiles.computeIfAbsent(node.blocks().get(0).part(), part -> new ArrayList<>())
                    .add(Point.of(above.size(), node.dollars())
                            .between(from, from + node.dollars() / shown)
                            .noted(note)
                            .keyed(new Branch(branch)));
            if (branch.size() < COLUMNS && node.depth() > parent.depth()) {
                addTiles(tiles, branch, node, from, shown, total);
            }
            from += node.dollars() / shown;
        }
    }

    public static Chart byKind(SpendProfile profile) {
        KindCosts costs = profile.byKind();
        if (costs.total() == 0) {
            return Chart.empty("By kind of token", "No call in this log has a price.");
        }
        return new Chart(
                "By kind of token",
                profile.replay().basis(),
                "A token read from the cache is cheap, but a long conversation reads the same ones again on every call.",
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", KINDS.stream().map(Kind::name).toList()),
                IntStream.range(0, KINDS.size())
                        .mapToObj(i -> new Series(
                                "",
                                KINDS.get(i).ink,
                                Series.Style.BARS,
                                List.of(Point.of(KINDS.get(i).dollars.applyAsDouble(costs), i)
                                        .noted(NumberFormats.percent(
                                                        KINDS.get(i).dollars.applyAsDouble(costs) / costs.total())
                                                + " of the bill"))))
                        .toList(),
                List.of());
    }

    public static Chart bySize(SpendProfile profile) {
        List<KindCosts> sizes = profile.bySize();
        int[] used = IntStream.range(0, sizes.size())
                .filter(i -> sizes.get(i).total() > 0)
                .toArray();
        if (used.length == 0) {
            return Chart.empty("By size of context", "This needs single calls that have a price.");
        }
        return new Chart(
                "By size of context",
                profile.replay().basis(),
                "What the calls cost, by how many tokens their prompts held.",
                Axis.linear("", Unit.DOLLARS),
                Axis.of("", Arrays.stream(used).mapToObj(SpendCharts::size).toList()),
                KINDS.stream()
                        .map(kind -> new Series(
                                kind.name,
                                kind.ink,
                                Series.Style.BARS,
                                IntStream.range(0, used.length)
                                        .mapToObj(
                                                row -> Point.of(kind.dollars.applyAsDouble(sizes.get(used[row])), row))
                                        .filter(point -> point.x() > 0)
                                        .toList()))
                        .toList(),
                List.of());
    }

    private static String size(int index) {
        List<Integer> ends = SpendProfile.CONTEXT_SIZES;
        return index == 0
                ? "Under " + ends.get(0) / 1000 + "k"
                : index == ends.size()
                        ? "From " + ends.get(index - 1) / 1000 + "k"
                        : ends.get(index - 1) / 1000 + "–" + ends.get(index) / 1000 + "k";
    }

    /** A conversation's prompts, stacked by part. Its points are keyed by their calls. */
    public static Chart context(ContextCurve curve, String basis) {
        List<ContextCurve.Step> steps = curve.steps();
        boolean hidden = curve.conversation().calls().get(0).added().stream()
                .anyMatch(carried -> carried.part() == ContextPart.SYSTEM && carried.block() == null);
        List<Series> series = new ArrayList<>();
        for (ContextPart part : List.of(
                ContextPart.TOOLS,
                ContextPart.SYSTEM,
                ContextPart.USER,
                ContextPart.ASSISTANT,
                ContextPart.TOOL_INPUT,
                ContextPart.TOOL_RESULT,
                ContextPart.UNLOGGED)) {
            if (steps.stream().anyMatch(step -> step.tokens().containsKey(part))) {
                series.add(new Series(
                        SpendWords.label(part, hidden),
                        SpendWords.ink(part),
                        Series.Style.AREA,
                        IntStream.range(0, steps.size())
                                .mapToObj(i ->
                                        Point.of(i + 1, steps.get(i).tokens().getOrDefault(part, 0.0)))
                                .toList()));
            }
        }
        double peak = steps.stream()
                .mapToDouble(step -> step.call().usage().prompt())
                .max()
                .orElse(0);
        series.add(marks(
                curve,
                "Pause",
                Ink.BLUE,
                peak * 1.15,
                i -> steps.get(i).pause() > 0
                        ? "After a pause of "
                                + NumberFormats.duration(steps.get(i).pause())
                        : ""));
        series.add(marks(
                curve,
                "Miss",
                Ink.TEXT,
                peak * 1.07,
                i -> steps.get(i).missed() ? missed(steps.get(i).call()) : ""));
        series.add(marks(
                curve,
                "Compaction",
                Ink.GREEN,
                peak * 1.07,
                i -> steps.get(i).change() == Conversation.Change.COMPACTED ? "A summary replaced the messages" : ""));
        series.add(marks(
                curve,
                "Rewind",
                Ink.ORANGE,
                peak * 1.07,
                i -> steps.get(i).change() == Conversation.Change.REWOUND ? "It went back to an earlier message" : ""));
        series.add(marks(
                curve,
                "Sub-agent",
                Ink.PURPLE,
                peak * 1.15,
                i -> curve.subAgents().containsKey(i)
                        ? "It started "
                                + NumberFormats.count(curve.subAgents().get(i).size(), "sub-agent")
                        : ""));
        return new Chart(
                "Context of " + SpendWords.name(curve.conversation()),
                basis,
                "Each call sends all that came before it, so the area is what was paid for.",
                Axis.linear("Call", Unit.COUNT).between(0.5, steps.size() + 0.5),
                Axis.linear("Tokens", Unit.COUNT),
                series,
                List.of());
    }

    public static Chart context(ContextCurve curve, SpendProfile profile) {
        return context(curve, SpendWords.basis(profile));
    }

    private static String missed(ReplayedCall call) {
        Miss miss = call.miss();
        return (miss == null ? "" : FaultWords.of(miss.fault()).title() + ": ")
                + NumberFormats.dollars(call.dollarsLost()) + " lost";
    }

    /** In a row above the areas, where they cover nothing. */
    private static Series marks(ContextCurve curve, String name, Ink ink, double height, IntFunction<String> note) {
        return new Series(
                name,
                ink,
                Series.Style.MARKS,
                IntStream.range(0, curve.steps().size())
                        .mapToObj(i -> Point.of(i + 1, height).noted(note.apply(i)))
                        .filter(point -> !point.note().isEmpty())
                        .toList());
    }
}
