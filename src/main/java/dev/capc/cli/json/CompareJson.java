package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.quality.Proportion;
import dev.capc.report.compare.CompareNotes;
import dev.capc.support.io.Json;
import dev.capc.traffic.compare.Chance;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.compare.PlanCheck;
import dev.capc.traffic.compare.Side;
import dev.capc.traffic.compare.Tally;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code capc compare}. It holds none of the logs' text. */
public final class CompareJson {
    private CompareJson() {}

    public static ObjectNode of(Comparison comparison) {
        ObjectNode root = Json.object().put("basis", comparison.basis().key());
        root.set("before", side(comparison.before()));
        root.set("after", side(comparison.after()));
        addChange(root, comparison.change(), comparison.chance());
        ArrayNode drivers = root.putArray("drivers");
        comparison
                .drivers()
                .forEach((driver, dollars) ->
                        drivers.addObject().put("name", driver.key()).put("perCall", dollars));
        Double each = comparison.changePerConversation();
        root.set(
                "perConversation",
                each == null ? null : addChange(Json.object(), each, comparison.chancePerConversation()));
        Comparison.Arms trial = comparison.trial();
        root.set(
                "trial",
                trial == null
                        ? null
                        : Json.object()
                                .put("warmChange", trial.warmChange())
                                .put("refused", trial.refused())
                                .put("outside", trial.outside()));
        root.set("plan", comparison.plan() == null ? null : plan(comparison.plan()));
        CompareNotes.warnings(comparison).forEach(root.putArray("warnings")::add);
        return root;
    }

    private static ObjectNode side(Side side) {
        Tally tally = side.tally();
        return Json.object()
                .put("calls", Math.round(tally.calls()))
                .put("cost", tally.dollars())
                .put("costPerCall", tally.costPerCall())
                .put("hitRate", tally.hitRate())
                .put("conversations", side.conversations() == 0 ? null : side.conversations())
                .put("costPerConversation", side.costPerConversation())
                .put("callsPerConversation", side.callsPerConversation())
                .put("errors", side.errors())
                .put("unpriced", side.unpriced());
    }

    private static ObjectNode addChange(ObjectNode node, double change, @Nullable Chance chance) {
        node.put("change", change)
                .set(
                        "interval",
                        chance == null
                                ? null
                                : Json.object().put("low", chance.low()).put("high", chance.high()));
        return node.put("beyondChance", chance == null ? null : chance.isBeyondChance());
    }

    private static ObjectNode plan(PlanCheck check) {
        Proportion supported = check.supported();
        return Json.object()
                .put("predictedChange", Double.isNaN(check.predictedChange()) ? null : check.predictedChange())
                .put("repliesSupported", supported == null ? null : supported.rate())
                .put("repliesChecked", supported == null ? 0 : supported.trials())
                .put("drifted", check.drifted());
    }
}
