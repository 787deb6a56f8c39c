package dev.capc.tools;

import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.TaskForecast;
import dev.capc.cost.Zone;
import dev.capc.cost.ZoneMap;
import dev.capc.provider.dialect.Deferral;
import dev.capc.quality.Pareto;
import dev.capc.text.token.TokenScale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which of a catalogue's tools to keep loaded under a scenario, and what any other number of them would cost. */
public final class ToolPlan {
    /** What the model makes for each tool that it needs and does not have. */
    public static final double SEARCHES_PER_TOOL = 1.4;

    /** Assumed for a task when there are no past ones. */
    public static final double USUAL_SEARCHES = 3;

    public static final double WORTH_A_LONGER_LIFETIME = 0.01;

    private static final double HIGHEST_RATIO = 1000;
    private static final int SWEEP_POINTS = 48;
    /** A smaller gain may be an accident of the past tasks. */
    private static final double CLEARLY_CHEAPER = 0.05;

    private final ToolIndex index;
    private final ToolSetup setup;
    private final Scenario scenario;
    private final Deferral deferral;
    private final PromptSizes whole;
    private final Scenario whenAllLoaded;
    private final TaskForecast tasks;
    private final double[] tokens;
    private final LoadOrder order;
    private final KnownTasks scored;

    /** Of the prompt without its tools, and then with each further tool in the order. */
    private final double[] runningTokens;

    private final Map<Integer, Double> prefixes = new ConcurrentHashMap<>();
    private final Map<Integer, double[]> brought = new ConcurrentHashMap<>();
    private final Map<Integer, Split> splits = new ConcurrentHashMap<>();

    /** @param whole the prompt with every tool loaded */
    public ToolPlan(ToolIndex index, ToolSetup setup, Scenario scenario, Deferral deferral, PromptSizes whole) {
        this.index = index;
        this.setup = setup;
        this.scenario = scenario;
        this.deferral = deferral;
        this.whole = whole;

        tasks = new TaskForecast(scenario);
        scored = KnownTasks.of(setup.scored(), index.catalogue());
        double[] alone = index.catalogue().tokens(scenario.model());
        // Each API spells a definition a little differently, so the sizes are made to add up to this prompt's.
        double scale =
                Math.max(1, whole.tools() - scenario.model().toolOverhead().auto())
                        / Math.max(1, Arrays.stream(alone).sum());
        tokens = Arrays.stream(alone).map(size -> size * scale).toArray();
        whenAllLoaded = scenario.underEachLifetime().stream()
                .reduce((shorter, longer) ->
                        cached(longer, whole) < cached(shorter, whole) * (1 - WORTH_A_LONGER_LIFETIME)
                                ? longer
                                : shorter)
                .orElseThrow();
        double all = Arrays.stream(tokens).sum();
        double rest = Math.max(0, whole.full() - all);
        DoubleUnaryOperator threshold = tasks.worthLoading(
                Math.max(rest, scenario.safeTokens()), all / tokens.length, SEARCHES_PER_TOOL, ToolIndex.PER_SEARCH);
        order = new LoadOrder(index, setup.pins(), tool -> threshold.applyAsDouble(tokens[tool]));
        runningTokens = new double[tokens.length + 1];
        Arrays.setAll(
                runningTokens, count -> count == 0 ? rest : runningTokens[count - 1] + tokens[order.tool(count - 1)]);
    }

    public ToolIndex index() {
        return index;
    }

    public ToolCatalogue catalogue() {
        return index.catalogue();
    }

    public ToolSetup setup() {
        return setup;
    }

    public Scenario scenario() {
        return scenario;
    }

    /** A large prefix may be worth a longer lifetime than a small one, so having all tools loaded gets its own best. */
    public Scenario scenario(Split split) {
        return split.deferred() == 0 ? whenAllLoaded : scenario;
    }

    private static double cached(Scenario under, PromptSizes sizes) {
        return new Forecast(under).cost(Strategy.CACHE_ONLY, sizes).dollars();
    }

    public Deferral deferral() {
        return deferral;
    }

    public KnownTasks scored() {
        return scored;
    }

    public double tokens(int tool) {
        return tokens[tool];
    }

    /** Of the whole prompt's tokens. */
    public double toolShare() {
        return 1 - runningTokens[0] / runningTokens[tokens.length];
    }

    /** Every tool in the prefix, whatever is pinned. */
    public Split allLoaded() {
        return split(tokens.length);
    }

    /** The split by rule, unless the past tasks cost clearly less with more tools loaded, which also takes fewer searches. */
    public Split best() {
        Split byRule = byRule();
        return !index.past().showUse()
                ? byRule
                : steps().filter(more -> more.loaded() > byRule.loaded()
                                && more.deferred() > 0
                                && more.costPerCall() < byRule.costPerCall() * (1 - CLEARLY_CHEAPER))
                        .min(Comparator.comparingDouble(Split::costPerCall))
                        .orElse(byRule);
    }

    /** The tools that pay for their place, and as many more as keep the prefix within the bound, if any number can. */
    private Split byRule() {
        double least = scenario.model().caches()
                ? scenario.safeTokens() / (1 - TokenScale.ESTIMATE_MARGIN) + whole.varying()
                : 0;
        int safe = firstWhere(count -> prefixTokens(count) >= least);
        return split(
                safe < order.most() || prefixTokens(safe) >= least ? Math.max(order.paying(), safe) : order.paying());
    }

    /** With as many tools as a ratio leaves room for. */
    public Split at(double ratio) {
        return split(
                ratio <= 1
                        ? order.most()
                        : Math.max(
                                order.fewest(),
                                firstWhere(count -> prefixTokens(count) > whole.full() / ratio * (1 + 1e-9)) - 1));
    }

    /** The least number of loaded tools for which something holds that also holds for more; the most there can be if none. */
    private int firstWhere(IntPredicate holds) {
        int low = order.fewest();
        int high = order.most();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** With every tool deferred that is not pinned. */
    public double maxRatio() {
        return Math.min(HIGHEST_RATIO, Math.ceil(split(order.fewest()).ratio() * 100) / 100);
    }

    public ZoneMap zones() {
        return ZoneMap.of(scenario, whole.full(), maxRatio(), ratio -> at(ratio).prefixTokens() - whole.varying());
    }

    /** Splits from all loaded to all deferred, close enough together to draw. */
    public List<Split> sweep() {
        return Stream.concat(Stream.of(best()), steps())
                .distinct()
                .sorted(Comparator.comparingInt(Split::deferred))
                .toList();
    }

    private Stream<Split> steps() {
        return IntStream.rangeClosed(0, SWEEP_POINTS)
                .mapToObj(i -> at(Math.pow(maxRatio(), (double) i / SWEEP_POINTS)));
    }

    /** The splits that no other beats in both cost and extra calls. */
    public List<Split> frontier() {
        return Pareto.frontier(
                sweep().stream().filter(Split::fits).toList(), Split::costPerCall, split -> -split.extraCalls());
    }

    public boolean isLoaded(int tool, Split split) {
        return order.rank(tool) < split.loaded();
    }

    List<Tool> tools(IntPredicate wanted) {
        return IntStream.range(0, tokens.length)
                .filter(wanted)
                .mapToObj(catalogue()::get)
                .toList();
    }

    private double prefixTokens(int loaded) {
        return loaded == tokens.length
                ? whole.full()
                : prefixes.computeIfAbsent(
                        loaded,
                        count -> runningTokens[count]
                                + deferral.tokens(
                                        Directories.of(tools(tool -> order.rank(tool) >= count), deferral),
                                        scenario.model()));
    }

    private Split split(int loaded) {
        return splits.computeIfAbsent(loaded, count -> {
            double prefix = prefixTokens(count);
            TaskForecast.Searches searches = searches(count);
            double searching = (tasks.task(prefix, searches).dollars()
                            - tasks.task(prefix, TaskForecast.Searches.NONE).dollars())
                    / scenario.traffic().rounds();
            double cost = !scenario.fits(prefix + searches.count() * searches.added())
                    ? Double.NaN
                    : cached(count == tokens.length ? whenAllLoaded : scenario, whole.withWhole(prefix)) + searching;
            return new Split(
                    count,
                    tokens.length - count,
                    Math.max(1, whole.full() / prefix),
                    prefix,
                    Zone.of(scenario, prefix - whole.varying()),
                    searches,
                    searching,
                    cost,
                    scenario.traffic().monthly(cost));
        });
    }

    private TaskForecast.Searches searches(int loaded) {
        int deferred = tokens.length - loaded;
        if (deferred == 0) {
            return TaskForecast.Searches.NONE;
        }
        if (!index.past().showUse()) {
            return new TaskForecast.Searches(
                    USUAL_SEARCHES,
                    Math.min(deferred, ToolIndex.PER_SEARCH)
                            * (runningTokens[tokens.length] - runningTokens[loaded])
                            / deferred);
        }
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        double[] byTool = new double[tokens.length];
        index.past()
                .tasks()
                .forEach(task -> forEachSearch(task.tools(), loaded, (tool, definitions) -> {
                    found.accept(definitions);
                    byTool[tool] += definitions;
                }));
        brought.put(loaded, byTool);
        return new TaskForecast.Searches(
                SEARCHES_PER_TOOL * found.getCount() / index.past().tasks().size(), found.getAverage());
    }

    /** For each tool, the tokens that the past tasks' searches for it bring under a split of this plan. Callers must not change the array. */
    double[] definitionsBrought(int loaded) {
        return brought.getOrDefault(loaded, new double[tokens.length]);
    }

    /** Receives a tool that a task must search for, and the tokens that each search for it brings. */
    public interface SearchSink {
        void search(int tool, double definitions);
    }

    /** @param needed by one of the past tasks, in order */
    public void forEachSearch(List<Integer> needed, int loaded, SearchSink sink) {
        BitSet brought = new BitSet();
        for (int tool : needed) {
            if (order.rankUnseen(tool) >= loaded && !brought.get(tool)) {
                double definitions = tokens[tool];
                int left = Math.min(ToolIndex.PER_SEARCH, tokens.length - loaded) - 1;
                for (int other : index.nearest(tool)) {
                    if (left > 0 && order.rank(other) >= loaded) {
                        brought.set(other);
                        definitions += tokens[other];
                        left--;
                    }
                }
                // A search returns its five whether or not they are near.
                sink.search(
                        tool,
                        definitions
                                + Math.max(0, left)
                                        * (runningTokens[tokens.length] - runningTokens[0])
                                        / tokens.length);
            }
        }
    }
}
