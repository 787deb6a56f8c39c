package dev.capc.report.replay;

import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import dev.capc.replay.whatif.ReplayWhatIf;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.chart.Unit;
import dev.capc.text.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a replayed log. */
public final class TrafficTables {
    static final String AS_LOGGED = "As logged";

    private TrafficTables() {}

    /** One row for each of the replay's findings, in their order. */
    public static Table findings(Replay replay) {
        return new Table(
                "Misses, dearest first (estimated)",
                List.of("Fault", "Cause", "Where", "Calls", "Tokens lost", "Dollars lost"),
                replay.findings().stream()
                        .map(finding -> List.of(
                                Cell.of(finding.fault().title()),
                                Cell.of(finding.fault().cause().key()),
                                Cell.of(where(finding.example().place())),
                                Cell.of(Unit.COUNT, finding.calls()),
                                Cell.of(Unit.COUNT, finding.tokens() > 0 ? finding.tokens() : null),
                                Cell.of(Unit.DOLLARS, finding.dollars())))
                        .toList());
    }

    public static String where(Miss.Place place) {
        return place.block()
                + (place.showsChange() && place.offset() > 0 ? ", offset " + NumberFormats.count(place.offset()) : "");
    }

    public static Table models(Replay replay) {
        return new Table(
                "Spend by model (" + replay.basis() + ")",
                spendColumns("Model"),
                replay.byModel().entrySet().stream()
                        .map(model -> spendRow(model.getValue(), model.getKey()))
                        .toList());
    }

    public static Table days(Replay replay) {
        List<List<Cell>> rows = new ArrayList<>();
        replay.byDay()
                .forEach((day, models) ->
                        models.forEach((model, spend) -> rows.add(spendRow(spend, day.toString(), model))));
        replay.undated().forEach((model, spend) -> rows.add(spendRow(spend, "No date", model)));
        return new Table("Spend by day (" + replay.basis() + ")", spendColumns("Day (UTC)", "Model"), rows);
    }

    private static List<String> spendColumns(String... names) {
        return Stream.concat(Stream.of(names), Stream.of("Calls", "Plain", "Read", "Written", "Output", "Cost"))
                .toList();
    }

    private static List<Cell> spendRow(Spend spend, String... names) {
        Usage usage = spend.usage();
        List<Cell> row = new ArrayList<>(Stream.of(names).map(Cell::of).toList());
        DoubleStream.of((double) spend.calls(), usage.input(), usage.read(), usage.written(), usage.output())
                .forEach(count -> row.add(Cell.of(Unit.COUNT, count)));
        row.add(spend.cost() == null ? Cell.of("unpriced") : Cell.of(Unit.DOLLARS, spend.cost()));
        return row;
    }

    /** The calls from an index on. */
    public static Table calls(Replay replay, int from) {
        List<ReplayedCall> calls = replay.calls();
        return new Table(
                (from == 0 ? "Calls" : "The latest " + NumberFormats.count(calls.size() - from, "call")) + " ("
                        + replay.basis() + ")",
                List.of("Call", "Time (UTC)", "Model", "Prompt", "Read", "Written", "Cost", "Cause"),
                IntStream.range(from, calls.size())
                        .mapToObj(i -> {
                            ReplayedCall call = calls.get(i);
                            Miss miss = call.miss();
                            return List.of(
                                    Cell.of(Unit.COUNT, i + 1),
                                    Cell.of(call.logged().timeText()),
                                    Cell.of(call.modelName()),
                                    Cell.of(Unit.COUNT, call.usage().prompt()),
                                    Cell.of(Unit.COUNT, call.usage().read()),
                                    Cell.of(Unit.COUNT, call.usage().written()),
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
