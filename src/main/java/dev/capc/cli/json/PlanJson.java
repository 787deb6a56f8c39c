package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.report.advice.AdviceWords;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A plan, as every command that makes one prints it. */
public final class PlanJson {
    private PlanJson() {}

    public static ObjectNode of(Plan plan) {
        ObjectNode json = Json.object()
                .put("costPerMonth", price(plan.costPerMonth()))
                .put("todayPerMonth", price(plan.todayPerMonth()))
                .put("basis", plan.basis().key())
                .put("today", plan.today().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        ArrayNode policies = json.putArray("policies");
        plan.policies().forEach(policy -> policies.add(policy.spec().toString()));
        return json;
    }

    public static ArrayNode steps(Plan plan, List<Step> shown) {
        ArrayNode steps = Json.MAPPER.createArrayNode();
        for (Step step : shown) {
            ArrayNode policies = steps.addObject()
                    .put("name", step.rung().key())
                    .put("costPerMonth", price(step.costPerMonth()))
                    .put("advised", step.advised())
                    .put("work", AdviceWords.work(plan, step))
                    .put("risk", AdviceWords.risk(plan, step))
                    .putArray("policies");
            plan.added(step).forEach(policy -> policies.add(policy.spec().toString()));
        }
        return steps;
    }

    /** What could not be sent, or scaled to a month, has no price. */
    static @Nullable Double price(double dollars) {
        return Double.isNaN(dollars) ? null : dollars;
    }
}
