package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.Evidence;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.policy.Rung;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.cost.AnalysisNotes;
import dev.capc.support.io.Json;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code capc analyze}. Its keys are a released contract: add to them, never rename. */
public final class AnalysisJson {
    private AnalysisJson() {}

    public static ObjectNode of(Analysis analysis, RatioPoint point) {
        Scenario scenario = analysis.scenario();
        ObjectNode json = Json.object()
                .put("name", analysis.subject().setup().name())
                .put("tokens", Math.round(analysis.tokens()))
                .put("tokenBasis", analysis.subject().tokenBasis(scenario.model()))
                .put("costBasis", "estimated")
                .put("qualityBasis", analysis.subject().qualityBasis().key())
                .put("maxSafeRatio", analysis.maxSafeRatio());
        json.setAll(point(analysis, point));
        OptionalInt calls = analysis.forecast().breakEven(Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, point.sizes());
        json.put("crossoverCalls", calls.isPresent() ? calls.getAsInt() : null);
        Plan plan = analysis.plan();
        json.set("recommendation", choice(analysis.advised(), AdviceWords.headline(plan), plan, plan.advised()));
        Choice candidate = analysis.candidate();
        json.set(
                "candidate",
                candidate == null
                        ? null
                        : choice(
                                candidate,
                                AdviceWords.candidate(plan),
                                plan,
                                plan.step(Rung.COMPRESSED).orElseThrow()));
        json.set("steps", PlanJson.steps(plan, plan.steps()));
        json.set("plan", PlanJson.of(plan));
        Optional.ofNullable(analysis.tools()).ifPresent(tools -> json.set("toolPlan", ToolPlanJson.of(tools)));
        json.put("questionsMismatch", analysis.subject().questionsMismatch());
        if (analysis.subject() instanceof PreparedDocument document) {
            document.meter().replies().placedShare().ifPresent(share -> json.put("repliesPlaced", share));
        }
        json.set("scenario", scenario(scenario));
        AnalysisNotes.warnings(analysis, point).forEach(json.putArray("warnings")::add);
        if (analysis.subject() instanceof PreparedDocument document
                && document.qualityBasis().isUsersOwn()) {
            ObjectNode lost = json.putObject("lostQuestions");
            for (Strategy strategy : Strategy.values()) {
                ArrayNode list = lost.putArray(strategy.key());
                document.lost(strategy, scenario, point.ratio())
                        .forEach(one -> list.add(one.question().question()));
            }
        }
        ArrayNode sweep = json.putArray("sweep");
        analysis.sweep().forEach(one -> sweep.add(point(analysis, one)));
        return json;
    }

    private static ObjectNode choice(Choice choice, String reason, Plan plan, Step step) {
        ObjectNode json = Json.object()
                .put("strategy", choice.strategy().key())
                .put("ratio", choice.outcome().ratio())
                .put("reason", reason)
                .put("ttl", choice.scenario().ttl())
                .put(
                        "lookupTokens",
                        choice.strategy().looksUp() ? choice.scenario().lookupTokens() : 0)
                .put("tidied", choice.tidied());
        Evidence evidence = choice.evidence();
        if (evidence != null) {
            double floor = choice.scenario().qualityFloor();
            OptionalInt more = evidence.supports(floor) ? OptionalInt.of(0) : evidence.moreNeeded(floor);
            json.put("questions", evidence.questions())
                    .put("qualityLowerBound", evidence.lowerBound())
                    .put("questionsNeeded", more.isPresent() ? more.getAsInt() : null);
        }
        json.setAll(outcome(choice.outcome()));
        return json.put("costPerCall", PlanJson.price(step.cost() / Math.max(1, plan.calls())))
                .put("costPerMonth", PlanJson.price(step.costPerMonth()));
    }

    static ObjectNode scenario(Scenario scenario) {
        Traffic traffic = scenario.traffic();
        return Json.object()
                .put("model", scenario.model().id())
                .put("priceSource", scenario.model().provenance().describe())
                .put("ttl", scenario.ttl())
                .put("hitModel", scenario.hitModel().describe())
                .put("pattern", traffic.arrivals().key())
                .put("activeHours", traffic.steady().activeHours())
                .put("copies", traffic.steady().copies())
                .put("editsPerDay", traffic.steady().editsPerDay())
                .put("calls", traffic.calls())
                .put("gapSeconds", traffic.gapSeconds())
                .put("randomGaps", traffic.randomGaps())
                .put("callsPerDay", traffic.callsPerDay())
                .put("queryTokens", traffic.queryTokens())
                .put("outputTokens", traffic.outputTokens())
                .put("rounds", traffic.rounds())
                .put("resultTokens", traffic.resultTokens())
                .put("qualityFloor", scenario.qualityFloor());
    }

    private static ObjectNode point(Analysis analysis, RatioPoint point) {
        ObjectNode json = Json.object()
                .put("ratio", point.ratio())
                .put("realRatio", orNull(point.realRatio()))
                .put("compressedTokens", point.sizes().compressed())
                .put("zone", point.zone().name().toLowerCase(Locale.ROOT))
                .put("crossoverHitRate", orNull(analysis.forecast().crossoverHitRate(point.ratio())));
        ObjectNode strategies = json.putObject("strategies");
        point.outcomes().forEach(outcome -> strategies.set(outcome.strategy().key(), outcome(outcome)));
        return json;
    }

    private static ObjectNode outcome(Outcome outcome) {
        return Json.object()
                .put("costPerCall", PlanJson.price(outcome.costPerCall()))
                .put("costPerMonth", PlanJson.price(outcome.costPerMonth()))
                .put("hitRate", outcome.hitRate())
                .put("quality", outcome.quality());
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
