package dev.capc.report.tools;

import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.NumberFormats;
import dev.capc.tools.KnownTasks;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolIndex;
import dev.capc.tools.ToolPlan;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is worth pointing out about a catalogue and its tasks, a sentence each. */
public final class ToolFindings {
    private static final int NAMED = 3;

    private static final int UNKNOWN_NAMED = 10;

    private ToolFindings() {}

    public static List<String> of(ToolPlan plan) {
        return Stream.of(refusals(plan), leftOut(plan.index().past(), plan.scored()), onUse(plan.index()))
                .flatMap(List::stream)
                .toList();
    }

    /** Those that are no fault of the files. */
    static List<String> onUse(ToolIndex index) {
        return Stream.of(unused(index), shared(index.catalogue()), hardToFind(index))
                .flatMap(List::stream)
                .toList();
    }

    /** Which tools the provider would refuse, and why. */
    public static List<String> refusals(ToolPlan plan) {
        return RequestFormat.of(plan.scenario().model())
                .refusals(
                        plan.catalogue().tools().stream().map(Tool::definition).toList());
    }

    public static List<String> leftOut(KnownTasks... files) {
        return Stream.of(files)
                .filter(tasks -> !tasks.unknown().isEmpty())
                .map(tasks -> tasks.name() + ": "
                        + (tasks.leftOut() > 0
                                ? "left out " + NumberFormats.count(tasks.leftOut(), "task") + " that "
                                        + (tasks.leftOut() == 1 ? "names" : "name") + " a tool"
                                : "left out the calls of tools")
                        + " that the catalogue lacks: " + some(tasks.unknown(), UNKNOWN_NAMED) + ".")
                .distinct()
                .toList();
    }

    private static List<String> unused(ToolIndex index) {
        ToolCatalogue catalogue = index.catalogue();
        List<Tool> unused = IntStream.range(0, catalogue.size())
                .filter(tool -> index.uses(tool) == 0)
                .mapToObj(catalogue::get)
                .toList();
        if (!index.past().showUse() || unused.isEmpty()) {
            return List.of();
        }
        Set<String> used = IntStream.range(0, catalogue.size())
                .filter(tool -> index.uses(tool) > 0)
                .mapToObj(tool -> catalogue.get(tool).server())
                .collect(Collectors.toSet());
        List<String> servers = unused.stream()
                .map(Tool::server)
                .filter(server -> !server.isEmpty() && !used.contains(server))
                .distinct()
                .toList();
        String tools =
                "Never used in " + NumberFormats.count(index.past().tasks().size(), "task") + ": "
                        + NumberFormats.count(unused.size(), "tool") + " ("
                        + some(unused.stream().map(Tool::name).toList()) + ").";
        return servers.isEmpty()
                ? List.of(tools)
                : List.of(
                        tools,
                        "No tool was used of " + NumberFormats.count(servers.size(), "server") + ": " + some(servers)
                                + ".");
    }

    private static List<String> shared(ToolCatalogue catalogue) {
        List<String> names = catalogue.sharedNames().entrySet().stream()
                .map(each -> each.getKey() + " (" + String.join(", ", each.getValue()) + ")")
                .toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Servers share " + NumberFormats.count(names.size(), "name")
                        + ", so a model may call the wrong one: " + some(names) + "."
                        + (catalogue.renamed() ? " They are sent as server__name." : ""));
    }

    private static List<String> hardToFind(ToolIndex index) {
        List<String> names = IntStream.range(0, index.catalogue().size())
                .filter(index::isHardToFind)
                .boxed()
                .sorted(Comparator.comparingInt(tool -> -index.uses(tool)))
                .map(tool -> index.catalogue().get(tool).name())
                .toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Their own past requests fail to find " + NumberFormats.count(names.size(), "tool")
                        + " by name or description: " + some(names) + ". Describe them in your users' words.");
    }

    private static String some(List<String> names) {
        return some(names, NAMED);
    }

    private static String some(List<String> names, int most) {
        return String.join(", ", names.subList(0, Math.min(most, names.size())))
                + (names.size() > most ? " and " + NumberFormats.count(names.size() - most) + " more" : "");
    }
}
