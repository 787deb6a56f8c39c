package dev.capc.report.cost;

import dev.capc.cost.RunArrivals;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.WhatIf;
import dev.capc.pricing.LiteLlmPrices;
import dev.capc.report.Section;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.chart.Axis;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The charts and tables that compare scenarios, models and traffic. */
public final class WhatIfSection {
    private static final int CHEAPEST_MODELS = 11;

    private WhatIfSection() {}

    /** Compares the workspace's own choice, pins and catalogue. */
    public static WhatIf compute(Workspace workspace, Analysis analysis, PreparedPrompts subjects, Progress progress) {
        LocalDate today = UserPrices.date();
        return WhatIf.of(
                analysis,
                workspace.documents().choiceIn("Now", analysis),
                workspace.pinned(),
                workspace.catalogue().models().stream()
                        .filter(model -> !LiteLlmPrices.isOnlyImported(model)
                                || model.id().equals(analysis.scenario().model().id()))
                        .map(model -> model.on(today))
                        .toList(),
                subjects,
                progress);
    }

    public static Section of(WhatIf whatIf) {
        List<Chart> charts =
                new ArrayList<>(List.of(casesChart(whatIf), byCalls(whatIf), byPace(whatIf), modelsChart(whatIf)));
        List<Table> tables = new ArrayList<>(List.of(cases(whatIf), models(whatIf)));
        List<String> notes = new ArrayList<>(List.of(
                "Models are compared on price alone. They differ in how well they answer, which nothing here measures.",
                "Each model is given its own default hit model and its own token count. † marks a second-hand price."));
        if (whatIf.pinned().size() > 1) {
            charts.add(0, pinnedChart(whatIf));
            tables.add(0, pinned(whatIf));
            whatIf.pinned().stream()
                    .skip(1)
                    .forEach(one ->
                            notes.add(one.name() + ". " + String.join(" ", CostSection.assumptions(one.scenario()))));
        }
        return new Section("What if things change?", headline(whatIf), charts, tables, notes);
    }

    public static String headline(WhatIf whatIf) {
        DoubleSummaryStatistics range = whatIf.cases().stream()
                .filter(WhatIf.Compared::fits)
                .mapToDouble(one -> one.outcome().costPerMonth())
                .summaryStatistics();
        boolean holds = whatIf.cases().stream()
                        .map(one -> one.outcome().strategy())
                        .distinct()
                        .count()
                == 1;
        String least = NumberFormats.dollars(range.getMin());
        String most = NumberFormats.dollars(range.getMax());
        if (range.getCount() == 0) {
            return "The prompt is too long for this model, whatever the provider's terms.";
        }
        return CostSection.priceLabel(whatIf.analysis().scenario())
                + "If the provider's terms change, the best cost stays "
                + (least.equals(most) ? "at " + least : "between " + least + " and " + most) + " a month, and "
                + (holds
                        ? whatIf.cases().get(0).outcome().strategy().label() + " stays the best choice."
                        : "the best strategy changes.");
    }

    public static Chart pinnedChart(WhatIf whatIf) {
        return bars(
                "Pinned scenarios",
                "The same document under each scenario that was pinned, beside the present one.",
                whatIf.pinned());
    }

    public static Chart casesChart(WhatIf whatIf) {
        return bars(
                "The best cost if terms change",
                "Providers change their prices and their caches. Each bar is the best choice after one such change.",
                whatIf.cases());
    }

    public static Chart modelsChart(WhatIf whatIf) {
        String current = whatIf.analysis().scenario().model().id();
        List<WhatIf.Compared> models = whatIf.models();
        return bars(
                "The cheapest models, and yours",
                "The best way to send this document to each model. A cheaper model may also answer less well.",
                IntStream.range(0, models.size())
                        .filter(i -> (i < CHEAPEST_MODELS && models.get(i).fits())
                                || models.get(i).name().equals(current))
                        .mapToObj(models::get)
                        .toList());
    }

    private static Chart bars(String title, String caption, List<WhatIf.Compared> rows) {
        List<Series> series = Arrays.stream(Strategy.values())
                .map(strategy -> new Series(
                        strategy.label(),
                        Ink.of(strategy),
                        Series.Style.BARS,
                        IntStream.range(0, rows.size())
                                .filter(i -> rows.get(i).outcome().strategy() == strategy)
                                .mapToObj(i -> Point.of(rows.get(i).outcome().costPerMonth(), i)
                                        .noted(rows.get(i).outcome().label()))
                                .toList()))
                .toList();
        return new Chart(
                title,
                "estimated",
                caption,
                Axis.linear("$ a month", Unit.DOLLARS),
                Axis.of("", rows.stream().map(WhatIf.Compared::name).toList()),
                series,
                List.of());
    }

    public static Chart byCalls(WhatIf whatIf) {
        return map(
                whatIf.analysis(),
                whatIf.byCalls(),
                "What wins, by r and run length",
                "Calls in a run, N",
                NumberFormats::count,
                "Each square shows the cheapest way that keeps enough answers. The more calls share one prompt, the more caching pays.");
    }

    public static Chart byPace(WhatIf whatIf) {
        boolean runs = whatIf.analysis().scenario().traffic().arrivals() instanceof RunArrivals;
        return map(
                whatIf.analysis(),
                whatIf.byPace(),
                runs ? "What wins, by r and pace" : "What wins, by r and volume",
                runs ? "Time between calls" : "Calls a day",
                runs ? NumberFormats::duration : NumberFormats::count,
                "Each square shows the cheapest way that keeps enough answers. When calls come too far apart, the cache has expired and stops paying.");
    }

    private static Chart map(
            Analysis analysis,
            WhatIf.WinnerMap map,
            String title,
            String label,
            DoubleFunction<String> level,
            String caption) {
        Map<Strategy, List<Point>> cells = new EnumMap<>(Strategy.class);
        for (int row = 0; row < map.levels().size(); row++) {
            for (int column = 0; column < analysis.sweep().size(); column++) {
                Outcome winner = map.winners().get(row).get(column);
                cells.computeIfAbsent(winner.strategy(), strategy -> new ArrayList<>())
                        .add(Point.of(column, row).noted(NumberFormats.dollars(winner.costPerMonth()) + " a month"));
            }
        }
        return new Chart(
                title,
                "estimated",
                caption,
                Axis.of(
                        CostCharts.RATIO_LABEL,
                        analysis.sweep().stream()
                                .map(point -> NumberFormats.ratio(point.ratio()))
                                .toList()),
                Axis.of(label, map.levels().stream().map(level::apply).toList()),
                cells.entrySet().stream()
                        .map(won -> new Series(
                                won.getKey().label(), Ink.of(won.getKey()), Series.Style.CELLS, won.getValue()))
                        .toList(),
                List.of());
    }

    public static Table pinned(WhatIf whatIf) {
        return table(
                "Scenarios side by side (estimated)",
                "Scenario",
                "Differs in",
                whatIf.pinned(),
                one -> ScenarioDifferences.of(one, whatIf.pinned()),
                whatIf);
    }

    public static Table cases(WhatIf whatIf) {
        return table(
                "The best choice if terms change (estimated)",
                "Case",
                "TTL",
                whatIf.cases(),
                one -> one.scenario().ttl(),
                whatIf);
    }

    public static Table models(WhatIf whatIf) {
        return table(
                "The best choice on each model (estimated)",
                "Model",
                "Prices of",
                whatIf.models(),
                one -> one.scenario().model().provenance().date()
                        + (one.scenario().model().provenance().secondHand() ? " †" : ""),
                whatIf);
    }

    private static Table table(
            String title,
            String first,
            String second,
            List<WhatIf.Compared> rows,
            Function<WhatIf.Compared, String> detail,
            WhatIf whatIf) {
        String kept = whatIf.analysis().subject().qualityBasis() == QualityBasis.PROBES ? "Kept (est.)" : "Kept";
        return new Table(
                title,
                List.of(first, second, "Strategy", "$ a month", "± a month", "± a year", kept),
                rows.stream()
                        .map(one -> List.of(
                                Cell.of(one.name()),
                                Cell.of(detail.apply(one)),
                                Cell.of(one.fits() ? one.outcome().label() : "Too long for this model"),
                                Cell.of(Unit.DOLLARS, one.outcome().costPerMonth()),
                                difference(one.extraPerMonth()),
                                difference(one.extraPerYear()),
                                Cell.of(Unit.PERCENT, one.outcome().quality())))
                        .toList());
    }

    /** Less than a cent is shown as none. */
    private static Cell difference(double dollars) {
        return new Cell(
                Math.abs(dollars) < 0.005 ? "$0" : (dollars > 0 ? "+" : "") + NumberFormats.dollars(dollars), dollars);
    }
}
