package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.measure.experiment.Arm;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.outside.OutsideEntry;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.measure.outside.PaperResults;
import dev.capc.measure.probe.Calibration;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.SizeTrials;
import dev.capc.measure.probe.TierFinding;
import dev.capc.measure.run.Receipt;
import dev.capc.quality.Proportion;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Locale;

/** Measurements as the commands print them. */
public final class MeasureJson {
    private MeasureJson() {}

    public static ObjectNode of(Receipt receipt) {
        ObjectNode json = Json.object().put("basis", receipt.basis()).put("complete", receipt.complete());
        return json.setAll(Json.MAPPER.<ObjectNode>valueToTree(receipt));
    }

    public static ObjectNode of(ProbeResult result) {
        ObjectNode json = of(result.receipt());
        json.put(
                "finding",
                result.finding()
                        .map(found ->
                                found.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .orElse(null));
        json.set(
                "threshold",
                result.finding()
                        .filter(TierFinding::brackets)
                        .map(found -> Json.object()
                                .put("above", found.below().tokens())
                                .put("atMost", found.above().tokens()))
                        .orElse(null));
        ArrayNode sizes = json.putArray("sizes");
        for (SizeTrials size : result.sizes()) {
            sizes.addObject()
                    .put("tokens", size.tokens())
                    .put("calls", size.calls())
                    .put("hitRate", size.hitRate())
                    .put("predictedCost", size.predictedDollars())
                    .put("billedCost", size.billedDollars())
                    .putPOJO("curve", size.curve())
                    .putPOJO("fit", size.fit());
        }
        ArrayNode checks = json.putArray("checks");
        result.checks()
                .forEach(check -> checks.addObject()
                        .put("change", check.edit().label())
                        .put("documentedShare", check.documentedShare())
                        .put("readShare", check.readShare())
                        .put("asDocumented", check.asDocumented()));
        return json;
    }

    public static ObjectNode of(Calibration calibration) {
        return of(calibration.receipt())
                .put("tokens", calibration.tokens())
                .put("estimatedTokens", calibration.estimated())
                .put("factor", calibration.factor());
    }

    public static ObjectNode of(ExperimentResult result) {
        ObjectNode json =
                of(result.receipt()).put("document", result.document()).put("scoredBy", result.scoredBy());
        json.putPOJO("questions", result.questions());
        ArrayNode arms = json.putArray("results");
        for (Arm arm : result.arms()) {
            arms.addObject()
                    .put("strategy", arm.strategy().key())
                    .put("ratio", arm.ratio())
                    .put("deferredTools", arm.deferred())
                    .put("costPerCall", arm.dollarsPerCall())
                    .put("hitRate", result.cacheReported() ? Double.valueOf(arm.hitRate()) : null)
                    .put("medianMillis", arm.medianMillis())
                    .put("quality", arm.quality().map(Proportion::rate).orElse(null))
                    .putPOJO("interval", arm.quality().map(Proportion::wilson).orElse(null))
                    .put("unscored", arm.unscored())
                    .put("onFrontier", result.frontier().contains(arm))
                    .putPOJO("answers", arm.answers());
        }
        ArrayNode cliffs = json.putArray("cliffs");
        result.cliffs()
                .forEach(cliff -> cliffs.addObject()
                        .put("strategy", cliff.to().strategy().key())
                        .put("fromRatio", cliff.from().ratio())
                        .put("toRatio", cliff.to().ratio())
                        .put("beyondChance", cliff.beyondChance()));
        return json;
    }

    public static ObjectNode of(OutsideResults results) {
        ObjectNode json = Json.object()
                .put("name", results.name())
                .put("credit", results.credit())
                .put("baseline", results.baseline().label());
        json.putPOJO("notes", results.notes());
        List<OutsideEntry> frontier = results.frontier();
        ArrayNode entries = json.putArray("results");
        for (OutsideEntry entry : results.entries()) {
            entries.addObject()
                    .put("strategy", entry.name())
                    .put("ratio", entry.ratio())
                    .put("cost", entry.cost())
                    .put("costMargin", entry.costMargin())
                    .put("quality", entry.quality())
                    .put("tasks", entry.count() == 0 ? null : Integer.valueOf(entry.count()))
                    .putPOJO(
                            "interval",
                            entry.proportion().map(Proportion::wilson).orElse(null))
                    .putPOJO("test", results.test(entry).orElse(null))
                    .put("onFrontier", frontier.contains(entry));
        }
        return json;
    }

    public static ObjectNode of(PaperResults paper) {
        ObjectNode json = Json.object().put("credit", paper.credit()).put("meanGridError", paper.meanGridError());
        ArrayNode grid = json.putArray("grid");
        paper.gridBesidePrediction()
                .forEach(cost -> grid.addObject()
                        .put("tokens", cost.tokens())
                        .put("ratio", cost.ratio())
                        .put("strategy", cost.strategy().key())
                        .put("billed", cost.billed())
                        .put("predicted", cost.predicted()));
        json.putArray("sets").addAll(paper.sets().stream().map(MeasureJson::of).toList());
        return json;
    }
}
