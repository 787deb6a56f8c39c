package dev.capc.measure.outside;

import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The paper's published figures, for browsing. They are its author's measurements, not ours. */
public record PaperResults(String credit, List<OutsideResults> sets, List<GridRow> grid) {
    private static final List<Strategy> GRID_STRATEGIES =
            List.of(Strategy.VANILLA, Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, Strategy.CAPC);

    /** @param costs billed dollars a query, for the paper's four strategies in order */
    public record GridRow(int tokens, double ratio, List<Double> costs) {}

    /** One billed cost of the LongBench grid beside what our cost model gives for it. */
    public record GridCost(int tokens, double ratio, Strategy strategy, double billed, double predicted) {
        public double error() {
            return predicted / billed - 1;
        }
    }

    private static final class Bundled {
        static final PaperResults RESULTS = Json.bind(
                "The paper's results",
                Json.parse(
                        "The paper's results",
                        new String(
                                UserFiles.resource(PaperResults.class, "paper-results.json"), StandardCharsets.UTF_8)),
                PaperResults.class);
    }

    public static PaperResults bundled() {
        return Bundled.RESULTS;
    }

    /** The paper's setting, whatever the user's is. It gives no query or answer size; 30 and 130 were chosen to fit. */
    public static Scenario gridScenario() {
        return Scenario.of(Catalogue.builtIn().require("claude-sonnet-4-6"))
                .withTraffic(new Traffic(10, 60, false, 1, 30, 130, 1));
    }

    public List<GridCost> gridBesidePrediction() {
        Forecast forecast = new Forecast(gridScenario());
        return grid.stream()
                .flatMap(row -> GRID_STRATEGIES.stream()
                        .map(strategy -> new GridCost(
                                row.tokens,
                                row.ratio,
                                strategy,
                                row.costs.get(GRID_STRATEGIES.indexOf(strategy)),
                                forecast.cost(strategy, PromptSizes.ideal(row.tokens, row.ratio, 0))
                                        .dollars())))
                .toList();
    }

    public double meanGridError() {
        return gridBesidePrediction().stream()
                .mapToDouble(cost -> Math.abs(cost.error()))
                .average()
                .orElseThrow();
    }

    /** In how many cells of the grid a strategy is the cheapest, by the bills or by the predictions. */
    public long cellsWonBy(Strategy strategy, ToDoubleFunction<GridCost> dollars) {
        return gridBesidePrediction().stream()
                .collect(Collectors.groupingBy(cost -> List.of((double) cost.tokens, cost.ratio)))
                .values()
                .stream()
                .filter(cell -> Collections.min(cell, Comparator.comparingDouble(dollars)).strategy == strategy)
                .count();
    }
}
