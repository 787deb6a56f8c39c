package dev.capc.report.traffic;

import dev.capc.pricing.Usage;
import dev.capc.replay.Finding;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.fix.Fixes;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The tables of a replayed log. */
public final class TrafficTables {
    static final String AS_LOGGED = "As logged";

    private TrafficTables() {}

    /** One row for each fix, in their order. */
    public static Table findings(LogPlan advice) {
        Fixes fixes = advice.fixes();
        return new Table(
                "Misses, costliest first (" + advice.basis() + ")",
                List.of("Fault", "Cause", "Where", "Calls", "Tokens lost", "Dollars lost", "Fix saves", "Share"),
                fixes.fixes().stream()
                        .map(fix -> {
                            Finding finding = fix.finding();
                            return List.of(
                                    Cell.of(FaultWords.of(finding.fault()).title() + (fix.hidden() ? " (hidden)" : "")),
                                    Cell.of(finding.fault().cause().key()),
                                    Cell.of(where(finding.example().place())),
                                    Cell.of(Unit.COUNT, finding.calls()),
                                    Cell.of(
                                            Unit.COUNT,
                                            finding.tokens() > 0 && !fix.hidden() ? finding.tokens() : null),
                                    Cell.of(Unit.DOLLARS, fix.hidden() ? null : finding.dollars()),
                                    Cell.of(Unit.DOLLARS, fix.saving() > 0 ? fix.saving() : null),
                                    Cell.of(Unit.PERCENT, fix.saving() > 0 ? fixes.share(fix.saving()) : null));
                        })
                        .toList());
    }

    /** One row for each prompt, in their order. */
    public static Table prompts(Replay replay) {
        return new Table(
                "Prompts, busiest first (" + replay.basis() + ")",
                spendColumns(List.of("Prompt")),
                replay.hasPrompts()
                        ? replay.prompts().all().stream()
                                .map(group -> spendRow(group.spend(), List.of(group.name())))
                                .toList()
                        : List.of());
    }

    public static String where(Miss.Place place) {
        return place.block()
                + (place.showsChange() && place.offset() > 0 ? ", offset " + NumberFormats.count(place.offset()) : "");
    }

    public static Table models(Replay replay) {
        return new Table(
                "Spend by model (" + replay.basis() + ")",
                spendColumns(List.of("Model")),
                replay.byModel().entrySet().stream()
                        .map(model -> spendRow(model.getValue(), List.of(model.getKey())))
                        .toList());
    }

    public static Table days(Replay replay) {
        return new Table(
                "Spend by day (" + replay.basis() + ")",
                spendColumns(List.of("Day (UTC)", "Model")),
                replay.byDay().entrySet().stream()
                        .flatMap(day -> day.getValue().entrySet().stream()
                                .map(model -> spendRow(
                                        model.getValue(), List.of(day.getKey().toString(), model.getKey()))))
                        .toList());
    }

    public static List<String> spendColumns(List<String> names) {
        return Stream.concat(
                        names.stream(), Stream.of("Calls", "Plain", "Read", "Written", "Output", "Hit rate", "Cost"))
                .toList();
    }

    public static List<Cell> spendRow(Spend spend, List<String> names) {
        Usage usage = spend.usage();
        List<Cell> row = new ArrayList<>(names.stream().map(Cell::of).toList());
        row.add(Cell.of(Unit.COUNT, spend.calls() == 0 ? null : spend.calls()));
        DoubleStream.of(usage.input(), usage.read(), usage.written(), usage.output())
                .forEach(count -> row.add(Cell.of(Unit.COUNT, count)));
        row.add(Cell.of(Unit.PERCENT, spend.hitRate()));
        row.add(spend.cost() == null ? Cell.of("unpriced") : Cell.of(Unit.DOLLARS, spend.cost()));
        return row;
    }

    /** @param places of the calls among the replay's */
    public static Table calls(Replay replay, String title, List<Integer> places) {
        List<ReplayedCall> calls = replay.calls();
        return new Table(
                title + " (" + replay.basis() + ")",
                List.of("Call", "Time (UTC)", "Model", "Prompt", "Read", "Written", "Output", "Cost", "Cause"),
                places.stream()
                        .map(i -> {
                            ReplayedCall call = calls.get(i);
                            Miss miss = call.miss();
                            return List.of(
                                    Cell.of(Unit.COUNT, i + 1),
                                    Cell.of(call.logged().timeText()),
                                    Cell.of(call.modelName()),
                                    Cell.of(Unit.COUNT, call.usage().prompt()),
                                    Cell.of(Unit.COUNT, call.usage().read()),
                                    Cell.of(Unit.COUNT, call.usage().written()),
                                    Cell.of(Unit.COUNT, call.usage().output()),
                                    Cell.of(Unit.DOLLARS, call.priced() && !call.isUnbilled() ? call.dollars() : null),
                                    Cell.of(
                                            miss == null
                                                    ? ""
                                                    : miss.fault().cause().key()));
                        })
                        .toList());
    }

    public static Table whatIf(ReplayWhatIf whatIf) {
        List<List<Cell>> rows = new ArrayList<>();
        if (!whatIf.alternatives().isEmpty()) {
            Cell none = Cell.of(Unit.COUNT, null);
            rows.add(List.of(
                    Cell.of(AS_LOGGED),
                    Cell.of(Unit.PERCENT, whatIf.baseline().hitRate()),
                    Cell.of(Unit.DOLLARS, whatIf.baseline().dollars()),
                    none,
                    none,
                    none));
        }
        whatIf.alternatives()
                .forEach(alternative -> rows.add(List.of(
                        Cell.of(alternative.name()),
                        Cell.of(Unit.PERCENT, alternative.spend().hitRate()),
                        Cell.of(Unit.DOLLARS, alternative.spend().dollars()),
                        Cell.of(Unit.COUNT, alternative.newMisses()),
                        Cell.of(Unit.DOLLARS, alternative.newMissDollars()),
                        Cell.of(Unit.DOLLARS, whatIf.saving(alternative)))));
        return new Table(
                "What-if (" + whatIf.basis() + ")",
                List.of("Sent as", "Tokens read", "Cost", "New misses", "Their cost", "Net saving"),
                rows);
    }
}
