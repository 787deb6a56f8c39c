package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Strategy;
import dev.capc.policy.Rung;
import dev.capc.pricing.Usage;
import dev.capc.replay.Finding;
import dev.capc.replay.LogSpan;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.BillCheck;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.traffic.MendedLayout;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.PolicyCost;
import dev.capc.traffic.plan.ReplayWhatIf;
import dev.capc.traffic.spend.SpendProfile;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The JSON that {@code capc replay} prints. Predictions are whole tokens; money and rates are unrounded. */
public final class ReplayJson {
    private ReplayJson() {}

    /** @param by empty for no groups */
    public static ObjectNode of(LogPlan advice, ReplayWhatIf whatIf, List<Dimension> by, boolean each) {
        Replay replay = advice.replay();
        ObjectNode root = Json.object();
        replay.log()
                .formats()
                .forEach(format -> root.withArrayProperty("formats").add(format));
        root.put("basis", replay.basis())
                .put("hitRate", replay.total().hitRate())
                .put("skippedLines", replay.log().skipped());
        root.setAll(bill(replay));
        ArrayNode unpriced = root.putArray("unpricedModels");
        replay.byModel().forEach((model, spend) -> {
            if (spend.unpriced() > 0) {
                unpriced.add(model);
            }
        });
        root.put("avoidableDollars", replay.avoidableDollars());
        root.putObject("agreement").put("checked", replay.checked()).put("agreed", replay.count(BillCheck.AGREES));
        root.putNull("stated");
        replay.stated()
                .ifPresent(stated -> root.putObject("stated")
                        .put("calls", stated.calls())
                        .put("cost", stated.stated())
                        .put("ourCost", stated.ours())
                        .put("explanation", stated.describe()));
        SpendJson.addTo(root, new SpendProfile(replay, Progress.NONE));
        advice(root, advice);
        if (!by.isEmpty()) {
            groups(root.putArray("groups"), replay, by);
        }
        whatIf(root.putObject("whatIf"), whatIf);
        ReplayWarnings.of(replay).forEach(root.putArray("notes")::add);
        if (each) {
            // Written one at a time, so that a long log's calls are never all held as JSON.
            root.putPOJO("calls", (Iterable<ObjectNode>)
                    () -> replay.calls().stream().map(ReplayJson::call).iterator());
        }
        return root;
    }

    public static ObjectNode bill(Replay replay) {
        ObjectNode root = Json.object();
        spend(root.putObject("billed"), replay.billed());
        spend(root.putObject("total"), replay.total());
        ArrayNode byModel = root.putArray("byModel");
        replay.byModel().forEach((model, spend) -> spend(byModel.addObject().put("model", model), spend));
        ArrayNode days = root.putArray("byDay");
        replay.byDay()
                .forEach((day, models) -> models.forEach((model, spend) ->
                        spend(days.addObject().put("day", day.toString()).put("model", model), spend)));
        return root;
    }

    public static void policies(ObjectNode root, List<PolicyCost> costs) {
        root.putPOJO("policies", costs);
    }

    public static void models(ObjectNode root, Map<String, Spend> models) {
        ArrayNode list = root.putArray("models");
        models.forEach((model, spend) -> spend(list.addObject().put("model", model), spend));
    }

    private static void advice(ObjectNode root, LogPlan advice) {
        Fixes fixes = advice.fixes();
        ArrayNode findings = root.putArray("findings");
        for (Fixes.Fix fix : fixes.fixes()) {
            Finding finding = fix.finding();
            miss(findings.addObject(), finding.example())
                    .put("avoidable", finding.fault().isAvoidable())
                    .put("calls", finding.calls())
                    .put("tokensLost", fix.hidden() ? 0 : Math.round(finding.tokens()))
                    .put("dollarsLost", fix.hidden() ? Double.valueOf(0) : finding.dollars())
                    .put("example", finding.origin().toString())
                    .put("saving", fix.saving())
                    .put("share", fixes.share(fix.saving()))
                    .put("hidden", fix.hidden())
                    .put("layout", MendedLayout.of(fix).orElse(null));
        }
        Optional<LogSpan> span = advice.replay().span();
        ObjectNode saving = root.putObject("saving")
                .put("inLog", fixes.saving())
                .put("share", advice.savedShare())
                .put(
                        "perMonth",
                        span.map(known -> known.perMonth(fixes.saving())).orElse(null))
                .put("perYear", span.map(known -> known.perYear(fixes.saving())).orElse(null))
                .put("days", span.map(LogSpan::days).orElse(null))
                .put("scaledFrom", span.map(LogSpan::describe).orElse(null))
                .put("byLifetimeAlone", fixes.lifetimeSaving());
        ObjectNode lifetimes = saving.putObject("lifetimes");
        fixes.lifetimes().forEach((model, lifetime) -> lifetimes.put(model, lifetime.name()));
        Plan plan = advice.plan();
        // Tidying came to this list after compression did, and a released list grows only at its end.
        List<Step> steps = plan.steps().stream()
                .sorted(Comparator.comparing(
                        step -> step.rung().compareTo(Rung.COMPRESSED) > 0 ? 2 : step.rung() == Rung.TIDIED ? 1 : 0))
                .toList();
        root.set("steps", PlanJson.steps(plan, plan.hasMonth() ? steps : List.of()));
        root.set("plan", PlanJson.of(plan));
        ArrayNode settings = root.putArray("settings");
        advice.settings()
                .forEach(setting -> settings.addObject()
                        .put(
                                "place",
                                setting.place().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .put("text", setting.text())
                        .put("beta", setting.beta().isEmpty() ? null : setting.beta()));
        root.putPOJO("editedHistory", advice.editedHistory().orElse(null));
    }

    private static void groups(ArrayNode list, Replay replay, List<Dimension> by) {
        for (CallTable.Group group : CallTable.of(replay).by(by)) {
            ObjectNode node = list.addObject();
            for (int i = 0; i < by.size(); i++) {
                String value = group.values().get(i);
                node.put(by.get(i).key(), value.equals(by.get(i).none()) ? null : value);
            }
            spend(node, group.spend());
        }
    }

    private static void spend(ObjectNode node, Spend spend) {
        Usage usage = spend.usage();
        node.put("calls", spend.calls())
                .put("inputTokens", Math.round(usage.input()))
                .put("cacheReadTokens", Math.round(usage.read()))
                .put("cacheWriteTokens", Math.round(usage.written()))
                .put("longWriteTokens", Math.round(usage.longWrite()))
                .put("outputTokens", Math.round(usage.output()))
                .put("cost", spend.cost())
                .put("unpricedCalls", spend.unpriced())
                .put("hitRate", spend.hitRate())
                .put("callHitRate", spend.callHitRate());
    }

    private static ObjectNode miss(ObjectNode node, Miss miss) {
        Miss.Place place = miss.place();
        node.put("cause", miss.fault().cause().key())
                .put("fault", FaultWords.of(miss.fault()).title());
        if (!place.block().isEmpty()) {
            ObjectNode where = node.putObject("place").put("block", place.block());
            if (place.showsChange()) {
                where.put("offset", place.offset()).put("old", place.before()).put("new", place.after());
            }
        }
        return node.put("detail", miss.detail())
                .put("fix", FaultWords.of(miss.fault()).fix());
    }

    private static ObjectNode call(ReplayedCall call) {
        ObjectNode node = Json.object()
                .put("source", call.logged().origin().toString())
                .put("timestamp", call.logged().instant().map(Instant::toString).orElse(null))
                .put("model", call.modelName());
        Usage predicted = call.predicted();
        if (predicted == null) {
            node.putNull("estimatedTokens").putNull("predicted");
        } else {
            node.put("estimatedTokens", Math.round(predicted.prompt()))
                    .putObject("predicted")
                    .put("readTokens", Math.round(predicted.read()))
                    .put("writeTokens", Math.round(predicted.written()));
        }
        if (!call.isBilled()) {
            node.putNull("billed");
        } else {
            spend(node.putObject("billed"), Spend.of(call));
        }
        Miss miss = call.miss();
        return miss == null
                ? node.putNull("cause")
                : miss(node, miss).put("dollarsLost", call.priced() ? call.dollarsLost() : null);
    }

    private static void whatIf(ObjectNode node, ReplayWhatIf whatIf) {
        node.put("basis", whatIf.basis())
                .put("ratio", whatIf.changes().ratio())
                .put("reachedRatio", whatIf.reachedRatio());
        spend(node.putObject("asLogged"), whatIf.asLogged());
        if (!whatIf.changes().model().isEmpty()) {
            spend(node.putObject("onModel").put("model", whatIf.changes().model()), whatIf.baseline());
        }
        ArrayNode alternatives = node.putArray("alternatives");
        for (ReplayWhatIf.Alternative alternative : whatIf.alternatives()) {
            Strategy strategy = alternative.strategy();
            ObjectNode row = alternatives
                    .addObject()
                    .put("key", alternative.key())
                    .put("name", alternative.name())
                    .put("strategy", strategy == null ? null : strategy.key());
            spend(row, alternative.spend());
            row.put("newMisses", alternative.newMisses())
                    .put("newMissDollars", alternative.newMissDollars())
                    .put("netSaving", whatIf.saving(alternative));
        }
        whatIf.notes().forEach(node.putArray("notes")::add);
    }
}
