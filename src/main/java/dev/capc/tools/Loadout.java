package dev.capc.tools;

import dev.capc.cost.Forecast;
import dev.capc.cost.Traffic;
import dev.capc.provider.dialect.Deferral;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One split of a plan: which tools are loaded, and which the model must search for. */
public record Loadout(ToolPlan plan, Split split) {
    public static Loadout best(ToolPlan plan) {
        return new Loadout(plan, plan.best());
    }

    public boolean isLoaded(int tool) {
        return plan.isLoaded(tool, split);
    }

    /** In the catalogue's order, as are the deferred. */
    public List<Tool> loaded() {
        return plan.tools(this::isLoaded);
    }

    public List<Tool> deferred() {
        return plan.tools(tool -> !isLoaded(tool));
    }

    public Deferral.Directory directory(Deferral deferral) {
        return Directories.of(deferred(), deferral);
    }

    /** Against every tool loaded and cached; NaN when either could not be sent. */
    public double savedShare() {
        return 1 - split.costPerCall() / plan.allLoaded().costPerCall();
    }

    /** The deferred tools that our search ranks highest. */
    public List<Tool> find(String query, int most) {
        return Arrays.stream(plan.index().search().search(query))
                .filter(tool -> !isLoaded(tool))
                .limit(most)
                .mapToObj(plan.catalogue()::get)
                .toList();
    }

    /** The share of the scored tasks whose tools are all loaded, or among those that our search looks up in advance. Empty without such tasks. */
    public OptionalDouble found() {
        return plan.scored().tasks().stream()
                .mapToDouble(task -> {
                    List<Tool> looked = task.tools().stream().allMatch(this::isLoaded)
                            ? List.of()
                            : find(task.question(), ToolIndex.IN_ADVANCE);
                    return task.tools().stream()
                                    .allMatch(tool -> isLoaded(tool)
                                            || looked.contains(plan.catalogue().get(tool)))
                            ? 1
                            : 0;
                })
                .average();
    }

    /** What each tool costs a month: a loaded one for its room in the prefix, a deferred one for the searches that it causes. */
    public double[] dollarsPerMonth() {
        int size = plan.catalogue().size();
        double[] searched = plan.definitionsBrought(split.loaded()).clone();
        KnownTasks past = plan.index().past();
        Arrays.setAll(searched, tool -> isLoaded(tool) ? 0 : past.showUse() ? searched[tool] : plan.tokens(tool));
        double total = Math.max(1, Arrays.stream(searched).sum());
        Traffic traffic = plan.scenario().traffic();
        Forecast forecast = new Forecast(plan.scenario(split));
        double perToken =
                traffic.monthly(forecast.cached(split.prefixTokens() + 1, 0).dollars()
                        - forecast.cached(split.prefixTokens(), 0).dollars());
        return IntStream.range(0, size)
                .mapToDouble(tool -> isLoaded(tool)
                        ? plan.tokens(tool) * perToken
                        : traffic.monthly(split.searchingPerCall()) * searched[tool] / total)
                .toArray();
    }
}
