package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.document.analysis.ToolAdvice;
import dev.capc.report.tools.ToolFindings;
import dev.capc.support.io.Json;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import java.util.OptionalDouble;

/** The {@code toolPlan} of {@code capc analyze}. */
public final class ToolPlanJson {
    private ToolPlanJson() {}

    public static ObjectNode of(ToolAdvice advice) {
        return of(advice.loadout())
                .put("advised", advice.advised())
                .put("costPerMonth", PlanJson.price(advice.costPerMonth()))
                .put("allLoadedPerMonth", PlanJson.price(advice.allLoadedPerMonth()))
                .put(
                        "pickedPerMonth",
                        advice.pickedPerMonth() == null ? null : PlanJson.price(advice.pickedPerMonth()));
    }

    /** With its costs as forecast. */
    public static ObjectNode of(Loadout loadout) {
        OptionalDouble found = loadout.found();
        ObjectNode json = Json.object()
                .put("costPerMonth", PlanJson.price(loadout.split().costPerMonth()))
                .put(
                        "allLoadedPerMonth",
                        PlanJson.price(loadout.plan().allLoaded().costPerMonth()))
                .put("extraCalls", loadout.split().extraCalls())
                .put("found", found.isPresent() ? found.getAsDouble() : null)
                .put("ratio", loadout.split().ratio())
                .put("prefixTokens", Math.round(loadout.split().prefixTokens()))
                .put("ttl", loadout.plan().scenario().ttl())
                .put("search", loadout.plan().deferral().isProviders() ? "provider" : "kit")
                .put("pastTasks", loadout.plan().index().past().tasks().size())
                .put("scoredTasks", loadout.plan().scored().tasks().size());
        loadout.loaded().stream().map(Tool::name).forEach(json.putArray("loaded")::add);
        loadout.deferred().stream().map(Tool::name).forEach(json.putArray("deferred")::add);
        ToolFindings.of(loadout.plan()).forEach(json.putArray("findings")::add);
        return json;
    }
}
