package dev.capc.report.cost;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.QualityBasis;
import dev.capc.document.Ratios;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of one analysis, or of several side by side. */
public final class CostTables {
    private CostTables() {}

    public static Table strategies(Analysis analysis, RatioPoint point) {
        return new Table(
                "Strategies at r = " + NumberFormats.ratio(point.ratio()) + ", lifetime "
                        + analysis.scenario().ttl() + " (costs estimated)",
                List.of(
                        "Strategy",
                        "Tokens",
                        "$ a call",
                        "$ a month",
                        "Hit rate",
                        kept(analysis.subject().qualityBasis())),
                point.outcomes().stream()
                        .map(outcome -> row(outcome, Cell.of(outcome.strategy().label())))
                        .toList());
    }

    public static Table sweep(Analysis analysis) {
        return new Table(
                "Sweep over r (costs estimated)",
                List.of(
                        "Strategy",
                        "r",
                        "Tokens",
                        "$ a call",
                        "$ a month",
                        "Hit rate",
                        kept(analysis.subject().qualityBasis())),
                analysis.choices().stream()
                        .map(outcome ->
                                row(outcome, Cell.of(outcome.strategy().label()), Cell.of(Unit.RATIO, outcome.ratio())))
                        .toList());
    }

    /** One row for each ratio, which suits a terminal or a page. */
    public static Table briefSweep(Analysis analysis) {
        List<Strategy> shown =
                Arrays.stream(Strategy.values()).filter(Strategy::compresses).toList();
        List<String> columns = new ArrayList<>(List.of("r", "Tokens", "Zone"));
        shown.forEach(strategy -> columns.addAll(List.of(strategy.label(), "kept")));
        return new Table(
                "$ a month (estimated) and answers kept ("
                        + analysis.subject().qualityBasis().label() + ")",
                columns,
                analysis.sweep().stream()
                        .map(point -> Stream.concat(
                                        Stream.of(
                                                Cell.of(Unit.RATIO, point.ratio()),
                                                Cell.of(
                                                        Unit.COUNT,
                                                        point.sizes().compressed()),
                                                Cell.of(point.zone().label())),
                                        shown.stream()
                                                .map(point::get)
                                                .flatMap(outcome -> Stream.of(
                                                        Cell.of(Unit.DOLLARS, outcome.costPerMonth()),
                                                        Cell.of(Unit.PERCENT, outcome.quality()))))
                                .toList())
                        .toList());
    }

    public static Table grid(List<PreparedPrompt> subjects, Scenario scenario) {
        List<String> columns = new ArrayList<>(List.of("Document", "r", "Zone"));
        Arrays.stream(Strategy.values()).map(Strategy::label).forEach(columns::add);
        List<List<Cell>> rows = new ArrayList<>();
        for (PreparedPrompt subject : subjects) {
            for (double ratio : Ratios.GRID) {
                RatioPoint point = RatioPoint.of(subject, scenario, ratio);
                rows.add(Stream.concat(
                                Stream.of(
                                        Cell.of(subject.setup().name()),
                                        Cell.of(Unit.RATIO, ratio),
                                        Cell.of(point.zone().label())),
                                point.outcomes().stream().map(outcome -> Cell.of(Unit.DOLLARS, outcome.costPerCall())))
                        .toList());
            }
        }
        return new Table("Documents × ratios, $ a call (estimated)", columns, rows);
    }

    public static Table lost(String label, List<PreparedDocument.LostQuestion> lost) {
        return new Table(
                "Questions lost by " + label,
                List.of("Question", "Answer", "Kept"),
                lost.stream()
                        .map(one -> List.of(
                                Cell.of(one.question().question()),
                                Cell.of(String.join(
                                        " / ",
                                        one.question().answers().isEmpty()
                                                ? one.question().evidence()
                                                : one.question().answers())),
                                Cell.of(Unit.PERCENT, one.score())))
                        .toList());
    }

    public static Table models(List<Model> models) {
        return new Table(
                "Prices in $ for a million tokens († second-hand)",
                List.of(
                        "Model",
                        "Input",
                        "Read",
                        "Write",
                        "Long write",
                        "Output",
                        "Minimum",
                        "TTLs",
                        "Tokens",
                        "Extra",
                        "Dated"),
                models.stream()
                        .map(model -> List.of(
                                Cell.of(model.id() + (model.provenance().secondHand() ? " †" : "")),
                                price(model.prices().input(), true),
                                price(model.prices().read(), model.caches()),
                                price(model.prices().write(), model.caches()),
                                price(
                                        model.prices().longWrite(),
                                        model.cache().lifetimes().size() > 1),
                                price(model.prices().output(), true),
                                Cell.of(Unit.COUNT, model.caches() ? model.minPrefix() : null),
                                Cell.of(
                                        model.caches()
                                                ? model.cache().lifetimes().stream()
                                                        .map(Lifetime::name)
                                                        .collect(Collectors.joining(", "))
                                                : "no cache"),
                                Cell.of(model.tokenizer().basis()),
                                Cell.of(extras(model)),
                                Cell.of(model.provenance().date())))
                        .toList());
    }

    private static String extras(Model model) {
        StringJoiner extras = new StringJoiner("; ");
        Model.LongPrompt longPrompt = model.longPrompt();
        if (longPrompt != null) {
            extras.add(
                    "×" + NumberFormats.ratio(longPrompt.inputFactor()) + " past " + longPrompt.above() / 1000 + "k");
        }
        if (model.prices().storagePerHour() > 0) {
            extras.add("storage " + NumberFormats.price(model.prices().storagePerHour()) + "/h");
        }
        return extras.toString();
    }

    private static Cell price(double dollars, boolean applies) {
        return applies ? new Cell(NumberFormats.price(dollars), dollars) : Cell.of(Unit.DOLLARS, null);
    }

    private static String kept(QualityBasis basis) {
        return basis == QualityBasis.PROBES ? "Answers kept (est.)" : "Answers kept";
    }

    private static List<Cell> row(Outcome outcome, Cell... leading) {
        return Stream.concat(
                        Stream.of(leading),
                        Stream.of(
                                Cell.of(Unit.COUNT, outcome.prefixTokens()),
                                Cell.of(Unit.DOLLARS, outcome.costPerCall()),
                                Cell.of(Unit.DOLLARS, outcome.costPerMonth()),
                                Cell.of(Unit.PERCENT, outcome.hitRate()),
                                Cell.of(Unit.PERCENT, outcome.quality())))
                .toList();
    }
}
