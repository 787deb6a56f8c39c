package dev.capc.report.recorder;

import dev.capc.log.Caveat;
import dev.capc.pricing.Usage;
import dev.capc.recorder.watch.Recording;
import dev.capc.recorder.watch.WatchedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.advice.FaultWords;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.NumberFormats;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recording in words, tables and a chart. */
public final class RecordingSection {
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());
    private static final String CURVE = "Hit rate ρ: share read from cache";
    private static final int FIXES_LISTED = 5;

    private RecordingSection() {}

    public static Section summary(Recording recording) {
        List<String> notes = new ArrayList<>();
        recording.faults().stream()
                .limit(FIXES_LISTED)
                .map(RecordingSection::advice)
                .forEach(notes::add);
        notes.addAll(warnings(recording));
        return new Section(
                "This recording", headline(recording), List.of(), List.of(spend(recording), faults(recording)), notes);
    }

    public static List<String> warnings(Recording recording) {
        return Stream.concat(
                        recording.notices().stream().map(RecordingSection::sentence),
                        recording.incomplete() > 0
                                ? Stream.of(ReplayWarnings.note(Caveat.INCOMPLETE, recording.incomplete()))
                                : Stream.empty())
                .toList();
    }

    public static String headline(Recording recording) {
        Spend total = recording.total();
        if (total.calls() == 0) {
            return recording.calls() == 0
                    ? "No call was recorded."
                    : NumberFormats.count(recording.calls(), "call") + " failed, and none was answered.";
        }
        String bill = NumberFormats.count(total.calls(), "call")
                + (total.cost() == null ? " had no known price" : " cost " + cost(recording))
                + (total.cost() != null && total.unpriced() > 0
                        ? " (without " + NumberFormats.count(total.unpriced(), "unpriced call") + ")"
                        : "")
                + ", with " + NumberFormats.percent(total.hitRate()) + " of the prompt text read from the cache"
                + (recording.failed() > 0
                        ? "; " + NumberFormats.count((double) recording.failed()) + " more failed. "
                        : ". ");
        return bill
                + recording.avoidable().stream()
                        .findFirst()
                        .map(loss -> "The main fault: "
                                + FaultWords.of(loss.example().fault()).title().toLowerCase(Locale.ROOT) + ".")
                        .orElse(
                                recording.hasPrompts()
                                        ? "No avoidable miss was found."
                                        : "Without prompts, most faults cannot be seen.");
    }

    public static String cost(Recording recording) {
        Double dollars = recording.total().cost();
        return dollars == null
                ? "unpriced"
                : (recording.estimated().calls() > 0 ? "about " : "") + NumberFormats.dollars(dollars);
    }

    /** For a terminal. */
    public static String line(WatchedCall call) {
        Usage usage = call.spend().usage();
        String tokens = call.spend().calls() == 0
                ? ""
                : "in %s  read %s  written %s  out %s"
                        .formatted(
                                NumberFormats.count(usage.prompt()),
                                NumberFormats.count(usage.read()),
                                NumberFormats.count(usage.written()),
                                NumberFormats.count(usage.output()));
        Miss miss = call.miss();
        return Stream.of(
                        "%4s".formatted(call.number()),
                        CLOCK.format(call.started()),
                        NumberFormats.excerpt(call.model(), 60),
                        tokens,
                        call.spend().calls() == 0 ? "" : cost(call).text() + (call.estimated() ? " (estimated)" : ""),
                        call.trouble(),
                        miss == null
                                ? call.trouble().isEmpty() ? outcome(call) : ""
                                : miss.fault().cause().key() + ": "
                                        + FaultWords.of(miss.fault()).title().toLowerCase(Locale.ROOT) + where(miss))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  "))
                .replaceAll("\\p{Cc}", " ");
    }

    /** One row for each of the latest calls, in their order. */
    public static Table calls(Recording recording) {
        return new Table(
                (recording.latest().size() < recording.calls()
                                ? "The latest "
                                        + NumberFormats.count(recording.latest().size(), "call")
                                : "Calls")
                        + " (" + recording.basis() + ")",
                List.of("Call", "Time", "Model", "Prompt", "Read", "Cost", "Lost (estimated)", "Outcome"),
                recording.latest().stream()
                        .map(call -> {
                            boolean answered = call.spend().calls() > 0;
                            return List.of(
                                    Cell.of(Unit.COUNT, call.number()),
                                    Cell.of(CLOCK.format(call.started())),
                                    Cell.of(call.model()),
                                    Cell.of(
                                            Unit.COUNT,
                                            answered ? call.spend().usage().prompt() : null),
                                    Cell.of(
                                            Unit.COUNT,
                                            answered ? call.spend().usage().read() : null),
                                    cost(call),
                                    Cell.of(Unit.DOLLARS, call.dollarsLost() > 0 ? call.dollarsLost() : null),
                                    Cell.of(outcome(call) + (call.estimated() ? " (estimated)" : "")));
                        })
                        .toList());
    }

    public static Chart hitCurve(Recording recording) {
        if (recording.curve().isEmpty()) {
            return Chart.empty(CURVE, "It is drawn as calls arrive.");
        }
        Function<ToDoubleFunction<Recording.HitRates>, List<Point>> points = rate -> recording.curve().stream()
                .map(at -> Point.of((double) at.call(), rate.applyAsDouble(at)))
                .toList();
        return new Chart(
                CURVE,
                recording.basis(),
                "How much of all that had been sent so far was read from the cache.",
                Axis.linear("Calls so far", Unit.COUNT),
                Axis.linear("Hit rate ρ", Unit.PERCENT).between(0, 1),
                List.of(
                        new Series(
                                "Of calls", Ink.PURPLE, Series.Style.LINE, points.apply(Recording.HitRates::ofCalls)),
                        new Series(
                                "Of tokens", Ink.SKY, Series.Style.LINE, points.apply(Recording.HitRates::ofTokens))),
                List.of());
    }

    /** A clause, such as a notice, made a sentence. A name that opens it keeps its spelling. */
    public static String sentence(String clause) {
        return (clause.matches("(a|the|calls|port) .*")
                        ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1)
                        : clause)
                + ".";
    }

    private static Cell cost(WatchedCall call) {
        return call.spend().cost() == null ? Cell.of("unpriced") : Cell.of(Unit.DOLLARS, call.cost());
    }

    private static String outcome(WatchedCall call) {
        Miss miss = call.miss();
        return !call.trouble().isEmpty()
                ? call.trouble()
                : miss != null ? miss.fault().cause().key() : call.spend().hits() > 0 ? "hit" : "no miss";
    }

    private static String where(Miss miss) {
        return miss.place().block().isEmpty() ? "" : ", in " + TrafficTables.where(miss.place());
    }

    private static Table spend(Recording recording) {
        return new Table(
                "Spend",
                TrafficTables.spendColumns(List.of("Usage")),
                Stream.of(Map.entry("measured", recording.billed()), Map.entry("estimated", recording.estimated()))
                        .filter(row -> row.getValue().calls() > 0)
                        .map(row -> TrafficTables.spendRow(row.getValue(), List.of(row.getKey())))
                        .toList());
    }

    private static Table faults(Recording recording) {
        return new Table(
                "Misses, costliest first (estimated)",
                List.of("Fault", "Cause", "Calls", "Dollars lost"),
                recording.faults().stream()
                        .map(loss -> List.of(
                                Cell.of(FaultWords.of(loss.example().fault()).title()),
                                Cell.of(loss.example().fault().cause().key()),
                                Cell.of(Unit.COUNT, loss.calls()),
                                Cell.of(Unit.DOLLARS, loss.dollars())))
                        .toList());
    }

    private static String advice(Recording.Loss loss) {
        return TrafficSection.advice(loss.example(), "call " + loss.dearest().number(), true);
    }
}
