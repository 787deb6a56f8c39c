package dev.capc.report.measure;

import dev.capc.cost.Strategy;
import dev.capc.measure.experiment.Answer;
import dev.capc.measure.experiment.Arm;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.experiment.Scoring;
import dev.capc.measure.run.Receipt;
import dev.capc.quality.Proportion;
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
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** An experiment's finding, charts and tables. */
public final class ExperimentSection {
    private static final String NOTHING_YET = "No strategy has been scored yet.";

    private ExperimentSection() {}

    /** @param floor the share of Vanilla's score that the headline's choice must keep */
    public static Section of(ExperimentResult result, double floor) {
        return new Section(
                "Live experiment on " + result.document(),
                headline(result, floor),
                result.deferring().isPresent() ? List.of(tradeOff(result)) : List.of(tradeOff(result), byRatio(result)),
                List.of(strategies(result), answers(result)),
                notes(result));
    }

    private static String headline(ExperimentResult result, double floor) {
        if (result.receipt().stopped().equals(Receipt.RUNNING)) {
            return "Measuring…";
        }
        if (result.scored().isEmpty()) {
            return NOTHING_YET;
        }
        if (result.vanilla().isEmpty() && result.arms().get(0).strategy() == Strategy.CACHE_ONLY) {
            return deferring(result);
        }
        return result.cheapestKeeping(floor)
                .map(best -> choice(result, best, result.vanilla().orElseThrow(), floor))
                .orElse(
                        "The whole text earned no score, so the strategies cannot be ranked. Compare the replies with the gold answers.");
    }

    private static String deferring(ExperimentResult result) {
        Arm loaded = result.arms().get(0);
        return result.deferring()
                .filter(arm -> result.scored().size() == 2)
                .map(arm -> "On the first call of "
                        + NumberFormats.count(result.questions().size(), "task") + ", with " + arm.label()
                        + " the tools chosen scored " + score(arm) + " against " + score(loaded)
                        + " with all loaded, and the call cost "
                        + MeasureCells.saving(arm.dollarsPerCall(), loaded.dollarsPerCall())
                        + ". Whole tasks were not run.")
                .orElse("Deferring has not been scored beside all tools loaded yet.");
    }

    private static String choice(ExperimentResult result, Arm best, Arm vanilla, double floor) {
        String among = "On " + NumberFormats.count(result.questions().size(), "question")
                + (result.receipt().complete() ? ", " : ", of the strategies that were finished, ");
        if (best.equals(vanilla) && result.scored().size() == 1) {
            return among + "only the whole text has a score, so the strategies cannot be ranked.";
        }
        if (best.equals(vanilla)) {
            return among + (result.scored().size() < result.arms().size() ? "among those with a score, " : "")
                    + "nothing cheaper than sending the whole text kept " + NumberFormats.percent(floor)
                    + " of its quality.";
        }
        return among + best.label() + " was the cheapest to keep " + NumberFormats.percent(floor)
                + " of the quality: it scored " + score(best) + " against "
                + score(vanilla) + " for the whole text uncached, and cost "
                + MeasureCells.saving(best.dollarsPerCall(), vanilla.dollarsPerCall()) + ".";
    }

    private static String score(Arm arm) {
        return NumberFormats.percent(arm.quality().orElseThrow().rate());
    }

    /** One series for each strategy, with its cost in the axis's unit. */
    static List<Series> points(ExperimentResult result, Function<Strategy, String> name, ToDoubleFunction<Arm> cost) {
        return Arrays.stream(Strategy.values())
                .map(strategy -> new Series(
                        name.apply(strategy),
                        Ink.of(strategy),
                        Series.Style.HOLLOW_DOTS,
                        result.scored().stream()
                                .filter(arm -> arm.strategy() == strategy)
                                .map(arm -> MeasureCells.withInterval(
                                                cost.applyAsDouble(arm),
                                                arm.quality().orElseThrow())
                                        .noted(arm.label() + ", billed over "
                                                + NumberFormats.count(
                                                        arm.answers().size(), "call")))
                                .toList()))
                .filter(series -> !series.points().isEmpty())
                .toList();
    }

    private static Chart tradeOff(ExperimentResult result) {
        String title = "Billed cost against quality";
        if (result.scored().isEmpty()) {
            return Chart.empty(title, NOTHING_YET);
        }
        Series frontier = new Series(
                "Best trade-offs",
                Ink.MUTED,
                Series.Style.DASHED,
                result.frontier().stream()
                        .map(arm -> Point.of(
                                        arm.dollarsPerCall(),
                                        arm.quality().orElseThrow().rate())
                                .noted(arm.label()))
                        .toList());
        return new Chart(
                        title,
                        result.receipt().basis(),
                        "What each way of sending the text was billed, and how well the model answered. Higher and further left is better; whiskers are 95% intervals.",
                        Axis.log("Billed for a call", Unit.DOLLARS),
                        qualityAxis(result),
                        points(result, Strategy::label, Arm::dollarsPerCall),
                        List.of())
                .with(List.of(frontier));
    }

    private static Chart byRatio(ExperimentResult result) {
        String title = "Quality against compression";
        if (result.scored().isEmpty()) {
            return Chart.empty(title, NOTHING_YET);
        }
        List<Series> series = new ArrayList<>();
        for (Strategy strategy : Strategy.values()) {
            List<Point> points = result.scored().stream()
                    .filter(arm -> arm.strategy() == strategy || arm.strategy() == Strategy.VANILLA)
                    .map(arm ->
                            MeasureCells.withInterval(arm.ratio(), arm.quality().orElseThrow()))
                    .toList();
            if (strategy.compresses()) {
                series.add(new Series(strategy.label(), Ink.of(strategy), Series.Style.LINE, points));
            }
        }
        series.add(new Series(
                "Quality cliff",
                Ink.TEXT,
                Series.Style.RINGS,
                result.cliffs().stream()
                        .map(cliff -> Point.of(cliff.to().ratio(), cliff.after().rate())
                                .noted(cliff.to().label()))
                        .toList()));
        double highest = result.arms().stream().mapToDouble(Arm::ratio).max().orElse(1);
        return new Chart(
                title,
                result.receipt().basis(),
                "How the answers hold up as the text is made shorter. A ring marks a steep fall.",
                Axis.linear("Ratio r (times shorter)", Unit.RATIO).between(1, Math.max(2, highest)),
                qualityAxis(result),
                series,
                List.of());
    }

    private static Axis qualityAxis(ExperimentResult result) {
        return Axis.linear("Quality (" + result.scoredBy() + ")", Unit.PERCENT).between(0, 1);
    }

    private static Table strategies(ExperimentResult result) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (Arm arm : result.arms()) {
            List<Table.Cell> row = new ArrayList<>(List.of(
                    Table.Cell.of(
                                    arm.deferred() > 0
                                            ? arm.label()
                                            : arm.strategy().label()),
                            Table.Cell.of(Unit.RATIO, arm.strategy().compresses() ? arm.ratio() : null),
                    Table.Cell.of(Unit.DOLLARS, arm.dollarsPerCall()),
                            Table.Cell.of(Unit.PERCENT, result.cacheReported() ? arm.hitRate() : null),
                    Table.Cell.of(Unit.COUNT, arm.medianMillis()),
                            Table.Cell.of(
                                    Unit.PERCENT,
                                    arm.quality().map(Proportion::rate).orElse(null))));
            row.addAll(MeasureCells.interval(arm.quality()));
            row.add(Table.Cell.of(Unit.COUNT, arm.unscored()));
            row.add(Table.Cell.of(result.frontier().contains(arm) ? "Yes" : ""));
            rows.add(row);
        }
        return new Table(
                "Strategies, " + result.receipt().basis(),
                List.of(
                        "Strategy",
                        "Ratio",
                        "Billed a call",
                        "Hit rate",
                        "Median ms",
                        "Quality",
                        "95% from",
                        "95% to",
                        "Unscored",
                        "Frontier"),
                rows);
    }

    private static Table answers(ExperimentResult result) {
        List<List<Table.Cell>> rows = new ArrayList<>();
        for (int i = 0; i < result.questions().size(); i++) {
            for (Arm arm : result.arms()) {
                Answer answer = arm.answers().get(i);
                rows.add(List.of(
                        Table.Cell.of(result.questions().get(i)),
                        Table.Cell.of(arm.label()),
                        Table.Cell.of(answer.reply()),
                        Table.Cell.of(Unit.PERCENT, answer.score()),
                        Table.Cell.of(answer.scoring().label())));
            }
        }
        return new Table("Answers", List.of("Question", "Strategy", "Reply", "Score", "Scored by"), rows);
    }

    /** Without the long table of every answer. */
    public static Section summary(ExperimentResult result, double floor) {
        Section full = of(result, floor);
        return new Section(
                full.title(), full.headline(), full.charts(), full.tables().subList(0, 1), full.notes());
    }

    private static List<String> notes(ExperimentResult result) {
        List<String> notes = new ArrayList<>(MeasureCells.origin(result.receipt()));
        result.cliffs().forEach(cliff -> notes.add(cliff.describe()));
        result.scorings()
                .forEach(scoring -> notes.add(scoring.meaning()
                        + (scoring == Scoring.JUDGE
                                ? " The judge was "
                                        + (result.receipt().servedAs().isEmpty()
                                                ? result.judge()
                                                : result.receipt().servedAs())
                                        + "."
                                : "")));
        notes.add(
                "Every strategy started with a cold cache, so its cost and hit rate include the first write. Costs are the provider's token counts at its published rates, without the judge's. Intervals are Wilson's.");
        notes.add(
                "In the Cost pane, the first write counts as often as the scenario's traffic finds the cache cold. Its estimates assume the scenario's answer size, so they can differ from these bills.");
        count(
                notes,
                result,
                answer -> answer.score() == null,
                " could not be scored; they are left out of the quality, not given a default.");
        count(
                notes,
                result,
                Answer::cutOff,
                " ran into the output limit, and so have no score; raise the limit to score them.");
        count(
                notes,
                result,
                Answer::lapsed,
                " came after a pause in which the cache entry ran out, and paid for another write.");
        if (!result.cacheReported() && !result.arms().isEmpty()) {
            notes.add(
                    "The endpoint reported no cached tokens, so hit rates are unknown and all input is priced as uncached.");
        }
        return notes;
    }

    private static void count(List<String> notes, ExperimentResult result, Predicate<Answer> which, String what) {
        long count = result.answers().filter(which).count();
        if (count > 0) {
            notes.add(count + " of the answers" + what);
        }
    }
}
