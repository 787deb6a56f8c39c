package dev.capc.report.measure;

import dev.capc.cost.Zone;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.SizeTrials;
import dev.capc.measure.probe.TierFinding;
import dev.capc.measure.run.Receipt;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A probe's finding, curves and tables. Each chart and each row says whether it was measured or simulated. */
public final class ProbeSection {
    private static final List<Ink> INKS =
            List.of(Ink.AMBER, Ink.SKY, Ink.TEXT, Ink.PURPLE, Ink.GREEN, Ink.BLUE, Ink.ORANGE, Ink.GREY);

    private ProbeSection() {}

    public static Section of(ProbeResult result) {
        return new Section(
                result.receipt().simulated() ? "Cache probe (simulated)" : "Cache probe",
                (result.receipt().simulated() ? "Simulated, not measured. " : "") + headline(result),
                List.of(byCalls(result), bySize(result)),
                List.of(sizes(result), checks(result)),
                notes(result));
    }

    private static String headline(ProbeResult result) {
        if (result.swept() && !result.cacheReported()) {
            return "This endpoint does not say how many tokens it read from its cache, so hit rates are unknown.";
        }
        boolean running = result.receipt().stopped().equals(Receipt.RUNNING);
        return result.finding()
                .map(found -> finding(found) + (running ? " Still measuring…" : ""))
                .orElse(
                        running
                                ? "Measuring…"
                                : "The probe stopped before it had tried every size, so there is no finding yet.");
    }

    private static String finding(TierFinding found) {
        String low = NumberFormats.count(found.below().tokens());
        String high = NumberFormats.count(found.above().tokens());
        String range = low.equals(high) ? "at " + low + " tokens" : "from " + low + " to " + high + " tokens";
        return switch (found.kind()) {
            case TIER ->
                "The cache has two tiers, with the threshold between " + low + " and " + high + " tokens: it served "
                        + NumberFormats.percent(found.below().hitRate()) + " of repeat calls just below, and "
                        + NumberFormats.percent(found.above().hitRate()) + " just above.";
            case MINIMUM ->
                "No tier was found, but a minimum was: caching starts between " + low + " and " + high
                        + " tokens, and is reliable from there.";
            case NO_TIER -> "No tier was found: the cache served repeat calls reliably " + range + ".";
            case UNRELIABLE ->
                "The cache missed often " + range
                        + ", and size made no clear difference. Larger sizes or more trials may show a threshold.";
            case NEVER_HIT -> "No call was served from the cache " + range + ".";
        };
    }

    private static Chart byCalls(ProbeResult result) {
        String title = "Hit rate ρ against calls";
        List<Series> series = new ArrayList<>();
        List<Integer> planned = result.plan().sizes();
        for (SizeTrials size : result.sizes()) {
            int index = planned.indexOf(size.asked());
            List<Point> points = size.curve().stream()
                    .map(rate -> Point.of(rate.calls(), rate.mean()).between(rate.low(), rate.high()))
                    .toList();
            // The sizes of the search would bury the planned ones, so each is drawn here only while it is measured.
            boolean underWay = size.trials()
                            .contains(result.trials().get(result.trials().size() - 1))
                    && size.calls() < result.plan().calls() * result.plan().trials();
            if (index >= 0 || underWay) {
                series.add(new Series(
                        NumberFormats.count(size.tokens(), "token"),
                        index >= 0 ? INKS.get(index % INKS.size()) : Ink.MUTED,
                        index >= 0 ? Series.Style.LINE : Series.Style.DASHED,
                        points));
            }
        }
        return series.isEmpty()
                ? Chart.empty(title, "No hit or miss has been seen yet.")
                : new Chart(
                        title,
                        result.receipt().basis(),
                        "The share of repeat calls that the cache served, for prompts of several sizes. Shading spans the best and the worst trial.",
                        Axis.linear("Calls after the first", Unit.COUNT)
                                .between(0, result.plan().calls()),
                        Axis.linear("Served from the cache", Unit.PERCENT).between(0, 1),
                        series,
                        List.of());
    }

    private static Chart bySize(ProbeResult result) {
        String title = "Hit rate ρ against size";
        if (result.sizes().isEmpty()) {
            return Chart.empty(title, "No hit or miss has been seen yet.");
        }
        List<Point> points = result.sizes().stream()
                .map(size -> Point.of(size.tokens(), size.last().mean())
                        .between(size.last().low(), size.last().high())
                        .noted(NumberFormats.count(size.trials().size(), "trial")))
                .toList();
        List<Chart.Guide> guides = result.finding().filter(TierFinding::brackets).stream()
                .<Chart.Guide>flatMap(found -> Stream.of(
                        new Chart.Band(
                                0,
                                found.below().tokens(),
                                found.kind() == TierFinding.Kind.TIER ? Zone.HOT.label() : Zone.UNCACHED.label(),
                                found.kind() == TierFinding.Kind.TIER ? Ink.AMBER : Ink.GREY),
                        new Chart.AtX(
                                found.above().tokens(),
                                "T ≤ " + NumberFormats.count(found.above().tokens()))))
                .toList();
        return new Chart(
                title,
                result.receipt().basis(),
                "How reliably the cache served a prompt, by the prompt's size. Whiskers span the best and the worst trial.",
                Axis.linear("Cached prefix, tokens", Unit.COUNT),
                Axis.linear("Served from the cache", Unit.PERCENT).between(0, 1),
                List.of(new Series(
                        "Mean of the trials, with their range",
                        Ink.SKY,
                        result.receipt().simulated() ? Series.Style.DOTS : Series.Style.HOLLOW_DOTS,
                        points)),
                guides);
    }

    private static Table sizes(ProbeResult result) {
        return new Table(
                "Sizes and cost",
                List.of(
                        "Tokens",
                        "Repeat calls",
                        "Hit rate ρ",
                        "Worst trial",
                        "Best trial",
                        "Predicted",
                        result.receipt().simulated() ? "Would be billed" : "Billed",
                        "Difference",
                        "Basis"),
                result.sizes().stream()
                        .map(size -> List.of(
                                Table.Cell.of(Unit.COUNT, size.tokens()),
                                Table.Cell.of(Unit.COUNT, size.calls()),
                                Table.Cell.of(Unit.PERCENT, size.last().mean()),
                                Table.Cell.of(Unit.PERCENT, size.last().low()),
                                Table.Cell.of(Unit.PERCENT, size.last().high()),
                                Table.Cell.of(Unit.DOLLARS, size.predictedDollars()),
                                Table.Cell.of(Unit.DOLLARS, size.billedDollars()),
                                MeasureCells.change(size.billedOverPredicted()),
                                Table.Cell.of(result.receipt().basis())))
                        .toList());
    }

    private static Table checks(ProbeResult result) {
        return new Table(
                "Invalidation checks",
                List.of("Change", "Should be read from the cache", "Was read", "Verdict", "Basis"),
                result.checks().stream()
                        .map(check -> List.of(
                                Table.Cell.of(check.edit().label()),
                                Table.Cell.of(Unit.PERCENT, check.documentedShare()),
                                Table.Cell.of(Unit.PERCENT, check.readShare()),
                                Table.Cell.of(check.asDocumented() ? "As documented" : "Not as documented"),
                                Table.Cell.of(result.receipt().basis())))
                        .toList());
    }

    private static List<String> notes(ProbeResult result) {
        List<String> notes = new ArrayList<>(MeasureCells.origin(result.receipt()));
        if (result.receipt().simulated()) {
            notes.add("The simulator misses as the hit model in force says, so a rehearsal finds only what was put in: "
                    + result.predictedBy() + ".");
        } else {
            notes.add(
                    "Billed is the provider's own token counts at list prices, not an invoice. Predicted rests on the hit model that was in force: "
                            + result.predictedBy() + ".");
        }
        notes.add(
                "Each trial writes a prefix that no other has used. Its hit rate ρ covers the calls after that first write.");
        result.finding()
                .filter(found -> found.kind() == TierFinding.Kind.NO_TIER)
                .ifPresent(found -> notes.add("A tier could still lie under "
                        + NumberFormats.count(found.below().tokens(), "token")
                        + "; the saved hit model takes smaller prefixes to be reliable too."));
        result.finding()
                .filter(TierFinding::brackets)
                .ifPresent(found ->
                        notes.add("The saved hit model takes the cautious end of the interval as the threshold T."));
        result.checks().stream()
                .filter(check -> !check.asDocumented())
                .forEach(check -> notes.add(check.edit().label() + " read " + NumberFormats.percent(check.readShare())
                        + " of the prompt from the cache, where the rules of "
                        + result.receipt().model() + " give "
                        + NumberFormats.percent(check.documentedShare()) + "."));
        if (result.receipt().complete()
                && result.plan().checks()
                && result.checks().isEmpty()) {
            notes.add("The invalidation checks were left out: the largest prefix was not read twice in a row.");
        }
        return notes;
    }
}
