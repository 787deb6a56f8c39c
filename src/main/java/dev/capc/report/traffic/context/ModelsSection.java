package dev.capc.report.traffic.context;

import dev.capc.policy.Limited;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.traffic.spend.SpendWords;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.plan.ModelComparison;
import dev.capc.traffic.spend.ConversationCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A log's calls on other models, side by side. */
public final class ModelsSection {
    private static final int CONVERSATIONS_OFFERED = 30;

    private ModelsSection() {}

    public static Section of(ModelComparison comparison) {
        return new Section(
                "Traffic: on other models",
                headline(comparison),
                List.of(chart(comparison)),
                List.of(table(comparison)),
                List.of(note()));
    }

    /** The calls that can be priced apart, by their names. */
    public static Map<ModelComparison.Scope, String> scopes(SpendProfile profile) {
        Map<ModelComparison.Scope, String> scopes =
                new LinkedHashMap<>(Map.of(ModelComparison.Scope.ALL, "The whole log"));
        if (profile.conversations().stream()
                .anyMatch(cost -> !cost.conversation().parent().isEmpty())) {
            scopes.put(new ModelComparison.Scope(0, Limited.SUB_AGENTS), "All sub-agents");
        }
        if (profile.replay().hasPrompts()) {
            profile.replay().prompts().all().stream()
                    .limit(CONVERSATIONS_OFFERED)
                    .forEach(prompt ->
                            scopes.put(new ModelComparison.Scope(prompt.number(), ""), "Prompt " + prompt.name()));
        }
        profile.conversations().stream()
                .map(ConversationCost::conversation)
                .filter(conversation -> conversation.calls().size() > 1)
                .limit(CONVERSATIONS_OFFERED)
                .forEach(conversation ->
                        scopes.put(new ModelComparison.Scope(0, conversation.id()), SpendWords.name(conversation)));
        return scopes;
    }

    public static String headline(ModelComparison comparison) {
        List<ModelComparison.Row> rows = comparison.rows();
        return rows.isEmpty() || comparison.bill() == 0
                ? "None of these calls has a price, so nothing can be compared."
                : "This compares prices, not answers. Calls that cost " + NumberFormats.dollars(comparison.bill())
                        + " would cost about " + on(rows.get(0))
                        + (rows.size() == 1 ? "" : ", and " + on(rows.get(rows.size() - 1))) + ".";
    }

    private static String on(ModelComparison.Row row) {
        return NumberFormats.dollars(row.dollars()) + " on " + row.model().id()
                + (row.tooLong() > 0
                        ? " (though " + NumberFormats.count(row.tooLong(), "call") + " would not fit)"
                        : "");
    }

    public static String note() {
        return "Another model may need more calls or longer answers. A switch within a conversation writes its context to the cache again; the table says how many calls repay that.";
    }

    public static Table table(ModelComparison comparison) {
        return new Table(
                "On other models (estimated)",
                List.of("Model", "Cost", "Of the bill", "Too long", "Calls to repay"),
                comparison.rows().stream()
                        .map(row -> List.of(
                                Table.Cell.of(row.model().id()),
                                Table.Cell.of(Unit.DOLLARS, row.dollars()),
                                Table.Cell.of(
                                        Unit.PERCENT,
                                        comparison.bill() == 0 ? null : row.dollars() / comparison.bill()),
                                Table.Cell.of(Unit.COUNT, row.tooLong()),
                                Table.Cell.of(Unit.COUNT, row.repaidAfter())))
                        .toList());
    }

    public static Chart chart(ModelComparison comparison) {
        List<ModelComparison.Row> rows = comparison.rows();
        String title = "Prices, not answers";
        return comparison.bill() == 0
                ? Chart.empty(title, "None of these calls has a price.")
                : new Chart(
                        title,
                        "estimated",
                        "The same text at each model's prices and cache rules, counted in its own tokens.",
                        Axis.linear("", Unit.DOLLARS),
                        Axis.of(
                                "",
                                Stream.concat(
                                                Stream.of("As logged"),
                                                rows.stream()
                                                        .map(row -> row.model().id()))
                                        .toList()),
                        List.of(
                                new Series("", Ink.GREY, Series.Style.BARS, List.of(Point.of(comparison.bill(), 0))),
                                new Series(
                                        "",
                                        Ink.SKY,
                                        Series.Style.BARS,
                                        IntStream.range(0, rows.size())
                                                .mapToObj(i ->
                                                        Point.of(rows.get(i).dollars(), i + 1))
                                                .toList())),
                        List.of());
    }
}
