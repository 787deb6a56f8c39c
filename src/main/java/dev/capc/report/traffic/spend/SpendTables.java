package dev.capc.report.traffic.spend;

import dev.capc.report.Table;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.spend.BlockCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.List;
import java.util.stream.Collectors;

/** The lists of what costs most in a log. */
public final class SpendTables {
    private SpendTables() {}

    public static Table conversations(SpendProfile profile, int most) {
        return new Table(
                "Costliest conversations (" + profile.replay().basis() + ")",
                List.of("Conversation", "Calls", "Peak tokens", "Cost"),
                profile.conversations().stream()
                        .limit(most)
                        .map(cost -> List.of(
                                Table.Cell.of(SpendWords.name(cost.conversation())),
                                Table.Cell.of(Unit.COUNT, cost.spend().calls()),
                                Table.Cell.of(Unit.COUNT, cost.peakTokens()),
                                Table.Cell.of(Unit.DOLLARS, cost.spend().cost())))
                        .toList());
    }

    /** @param withText whether a block's file, command or opening words may be shown */
    public static Table blocks(String title, List<BlockCost> blocks, boolean withText) {
        return new Table(
                title + " (estimated)",
                List.of("Block", "Tokens", "Calls", "Cost"),
                blocks.stream()
                        .map(cost -> List.of(
                                Table.Cell.of(
                                        withText
                                                ? (cost.subject().isEmpty()
                                                                ? SpendWords.label(cost.part())
                                                                : SpendWords.name(cost))
                                                        + ": " + SpendWords.about(cost)
                                                : SpendWords.title(cost)),
                                Table.Cell.of(Unit.COUNT, cost.tokens()),
                                Table.Cell.of(Unit.COUNT, cost.calls()),
                                Table.Cell.of(Unit.DOLLARS, cost.dollars())))
                        .toList());
    }

    public static Table parts(SpendProfile profile) {
        SpendNode all = SpendNode.of(profile, false);
        return new Table(
                "Where the money goes (" + SpendWords.basis(profile) + ")",
                List.of("Part", "Cost", "Share", "Most of it"),
                all.children(0).stream()
                        .map(part -> List.of(
                                Table.Cell.of(part.name()),
                                Table.Cell.of(Unit.DOLLARS, part.dollars()),
                                Table.Cell.of(Unit.PERCENT, part.dollars() / all.dollars()),
                                Table.Cell.of(part.children(0).stream()
                                        .limit(3)
                                        .map(node -> node.name() + " " + NumberFormats.dollars(node.dollars()))
                                        .collect(Collectors.joining(", ")))))
                        .toList());
    }
}
