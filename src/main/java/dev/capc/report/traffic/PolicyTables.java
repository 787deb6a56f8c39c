package dev.capc.report.traffic;

import dev.capc.replay.Replay;
import dev.capc.replay.Spend;
import dev.capc.report.Table;
import dev.capc.report.chart.Unit;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.PolicyCost;
import java.util.List;
import java.util.Map;

/** What a log would cost under policies that the user named, and on other models. */
public final class PolicyTables {
    private PolicyTables() {}

    public static Table policies(LogPlan advice, List<PolicyCost> costs) {
        double bill = advice.replay().total().dollars();
        return new Table(
                "Policies, each alone against the bill (" + advice.basis() + ")",
                List.of("Policy", "Cost", "Calls that lost", "Net cost", "Saves", "Advised"),
                costs.stream()
                        .map(cost -> List.of(
                                Table.Cell.of(cost.spec()),
                                Table.Cell.of(Unit.DOLLARS, cost.cost()),
                                Table.Cell.of(Unit.COUNT, cost.callsThatLost()),
                                Table.Cell.of(Unit.DOLLARS, cost.netCost()),
                                Table.Cell.of(Unit.DOLLARS, bill - cost.netCost()),
                                Table.Cell.of(cost.advised() ? "yes" : "no")))
                        .toList());
    }

    public static Table models(Replay replay, Map<String, Spend> models) {
        double bill = replay.total().dollars();
        return new Table(
                "On other models: this compares prices, not answers (estimated)",
                List.of("Model", "Cost", "Of the bill"),
                models.entrySet().stream()
                        .map(model -> List.of(
                                Table.Cell.of(model.getKey()),
                                Table.Cell.of(Unit.DOLLARS, model.getValue().cost()),
                                Table.Cell.of(
                                        Unit.PERCENT,
                                        bill == 0 ? null : model.getValue().dollars() / bill)))
                        .toList());
    }
}
