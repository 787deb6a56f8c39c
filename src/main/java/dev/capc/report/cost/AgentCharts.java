package dev.capc.report.cost;

import dev.capc.compress.Ranking;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.compress.structured.StructuredPrompt.PartSize;
import dev.capc.cost.Forecast;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Model;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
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
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a tool catalogue or a request is made of, and what rewriting a part of it for each query costs. */
public record AgentCharts(Chart parts, Chart rewritten, Table table) {
    private static final String PARTS_TITLE = "Tokens by part and by tool";
    private static final List<String> COLUMNS = List.of("Part or tool", "Tokens", "Kept", "Share of the whole");
    private static final String ALL_TOOLS = "All tools";
    private static final int BARS = 7;
    private static final int STEPS = 50;

    private record Part(String name, double full, double kept) {}

    /** Only a tool catalogue or a request body has. */
    public static boolean hasParts(Analysis analysis) {
        return analysis.subject() instanceof PreparedDocument document
                && document.prompt().structure().isPresent();
    }

    public static AgentCharts of(Analysis analysis, RatioPoint point) {
        List<Part> parts = analysis.subject() instanceof PreparedDocument document
                ? document.prompt()
                        .structure()
                        .map(structure ->
                                parts(document, structure, analysis.scenario().model(), point.ratio()))
                        .orElse(List.of())
                : List.of();
        double total = parts.stream()
                .filter(part -> !part.name.equals(ALL_TOOLS))
                .mapToDouble(Part::full)
                .sum();
        return new AgentCharts(
                chart(parts),
                rewritten(analysis, point),
                new Table(
                        PARTS_TITLE + " at r = " + NumberFormats.ratio(point.ratio()) + " (estimated)",
                        COLUMNS,
                        parts.stream()
                                .map(part -> List.of(
                                        Cell.of(part.name),
                                        Cell.of(Unit.COUNT, part.full),
                                        Cell.of(Unit.COUNT, part.kept),
                                        Cell.of(Unit.PERCENT, part.full / total)))
                                .toList()));
    }

    /** Largest first, led by the sum of the tools. */
    private static List<Part> parts(PreparedDocument document, StructuredPrompt structure, Model model, double ratio) {
        Ranking.Selection selection = document.selection(model, ratio);
        List<PartSize> full = structure.sizes(document.document().text(), model);
        List<PartSize> kept = structure.sizes(document.document().join(selection.segments()), model);

        // The parts are estimated one by one. Their savings are scaled to add up to the size that is priced.
        double whole = PartSize.total(full);
        double saved = whole - PartSize.total(kept);
        double scale = saved < 1 ? 0 : (whole - document.tokenizer(model).scale(selection.tokens())) / saved;
        DoubleBinaryOperator left = (before, after) -> Math.max(0, before - scale * (before - after));

        List<Part> parts = new ArrayList<>();
        double tools = PartSize.ofTools(full);
        if (tools > 0) {
            parts.add(new Part(ALL_TOOLS, tools, left.applyAsDouble(tools, PartSize.ofTools(kept))));
        }
        Map<String, Double> keptByName =
                kept.stream().collect(Collectors.toMap(size -> size.part() + size.name(), PartSize::tokens));
        full.stream()
                .sorted(Comparator.comparingDouble(PartSize::tokens).reversed())
                .forEach(size -> {
                    double after = keptByName.getOrDefault(size.part() + size.name(), 0.0);
                    parts.add(new Part(size.name(), size.tokens(), left.applyAsDouble(size.tokens(), after)));
                });
        return List.copyOf(parts);
    }

    private static Chart chart(List<Part> parts) {
        List<Part> shown = parts.stream()
                .filter(part -> !part.name.equals(ALL_TOOLS))
                .limit(BARS)
                .toList();
        if (shown.isEmpty()) {
            return Chart.empty(PARTS_TITLE, "Open a tool catalogue or a request body to see what it is made of.");
        }
        BiFunction<Ink, ToDoubleFunction<Part>, Series> bars = (ink, tokens) -> new Series(
                ink == Ink.GREEN ? "Kept" : "Dropped",
                ink,
                Series.Style.BARS,
                IntStream.range(0, shown.size())
                        .mapToObj(i -> Point.of(tokens.applyAsDouble(shown.get(i)), i))
                        .toList());
        return new Chart(
                "The largest parts",
                "estimated",
                "Where the tokens of this prompt are, and how much of each part is kept. Names, types and required lists always stay.",
                Axis.linear("Tokens", Unit.COUNT),
                Axis.of("", shown.stream().map(Part::name).toList()),
                List.of(
                        bars.apply(Ink.GREEN, Part::kept),
                        bars.apply(Ink.GREY, part -> Math.max(0, part.full - part.kept))),
                List.of());
    }

    private static Chart rewritten(Analysis analysis, RatioPoint point) {
        Forecast forecast = analysis.forecast();
        double ratio = point.realRatio().orElse(point.ratio());
        DoubleFunction<DoubleUnaryOperator> partly = before -> fraction -> analysis.scenario()
                .traffic()
                .monthly(forecast.partlyRewritten(analysis.tokens(), fraction, ratio, before)
                        .dollars());
        List<Series> series = new ArrayList<>(List.of(
                curve("Rewritten part last", Strategy.QUERY_AWARE, Series.Style.LINE, partly.apply(1)),
                curve("Rewritten part first", Strategy.QUERY_AWARE, Series.Style.DASHED, partly.apply(0))));
        Stream.of(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.CAPC)
                .forEach(strategy -> series.add(curve(
                        strategy.label(),
                        strategy,
                        Series.Style.LINE,
                        fraction -> point.get(strategy).costPerMonth())));
        return new Chart(
                "Query-aware inside a cached prefix",
                "estimated",
                "Shortening part of a cached prompt for each question makes the provider store again everything from that part on. It can cost more than doing nothing.",
                Axis.linear("Share of the prefix rewritten for each query", Unit.PERCENT)
                        .between(0, 1),
                Axis.linear("$ a month", Unit.DOLLARS),
                series,
                List.of());
    }

    private static Series curve(String name, Strategy strategy, Series.Style style, DoubleUnaryOperator dollars) {
        return new Series(
                name,
                Ink.of(strategy),
                style,
                IntStream.rangeClosed(0, STEPS)
                        .mapToDouble(i -> (double) i / STEPS)
                        .mapToObj(x -> Point.of(x, dollars.applyAsDouble(x)))
                        .toList());
    }
}
