package dev.capc.report.tools;

import dev.capc.report.Table;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolIndex;
import dev.capc.tools.ToolPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A catalogue as a table: its servers, each over its tools, the largest first. */
public record ToolRows(List<Row> top, Map<Flag, Integer> flagged, boolean hasUses) {
    public static final List<String> COLUMNS = List.of("Tool", "State", "Tokens", "Uses", "$ a month", "Note");

    /** What is worth pointing out about a tool. */
    public enum Flag {
        HARD_TO_FIND("Hard to find", "Its own past requests fail to find it"),
        SHARED("Shared name", "Another server has this name"),
        UNUSED("Never used", "Never used");

        private final String label;
        private final String note;

        Flag(String label, String note) {
            this.label = label;
            this.note = note;
        }

        public String label() {
            return label;
        }
    }

    /**
     * A tool, or a server with its tools.
     *
     * @param place of a tool in its catalogue; −1 for a server
     * @param uses null without past tasks
     * @param loaded how many of its tools are
     * @param tools empty for a tool
     */
    public record Row(
            int place,
            String name,
            int loaded,
            boolean pinned,
            double tokens,
            @Nullable Integer uses,
            double dollars,
            Set<Flag> flags,
            String description,
            List<Row> tools) {
        /** The tool itself, or a server's. */
        public List<Row> leaves() {
            return tools.isEmpty() ? List.of(this) : tools;
        }

        public List<Table.Cell> cells() {
            String state = loaded == 0
                    ? "Deferred"
                    : loaded == leaves().size() ? "Loaded" : loaded + " of " + tools.size() + " loaded";
            return List.of(
                    Table.Cell.of(name),
                    new Table.Cell(state + (pinned ? ", pinned" : ""), null),
                    Table.Cell.of(Unit.COUNT, tokens),
                    Table.Cell.of(Unit.COUNT, uses),
                    Table.Cell.of(Unit.DOLLARS, dollars),
                    Table.Cell.of(
                            flags.isEmpty()
                                    ? description
                                    : flags.stream().map(flag -> flag.note).collect(Collectors.joining(". "))));
        }
    }

    public static ToolRows of(Loadout loadout) {
        ToolPlan plan = loadout.plan();
        ToolIndex index = plan.index();
        boolean hasUses = index.past().showUse();
        double[] dollars = loadout.dollarsPerMonth();
        Set<String> shared = plan.catalogue().sharedNames().keySet();
        Map<String, List<Row>> servers = new LinkedHashMap<>();
        Map<Flag, Integer> flagged = new EnumMap<>(Flag.class);
        for (int i = 0; i < plan.catalogue().size(); i++) {
            Tool tool = plan.catalogue().get(i);
            Set<Flag> flags = EnumSet.noneOf(Flag.class);
            if (index.isHardToFind(i)) {
                flags.add(Flag.HARD_TO_FIND);
            }
            if (shared.contains(tool.ownName())) {
                flags.add(Flag.SHARED);
            }
            if (hasUses && index.uses(i) == 0) {
                flags.add(Flag.UNUSED);
            }
            flags.forEach(flag -> flagged.merge(flag, 1, Integer::sum));
            servers.computeIfAbsent(tool.server(), server -> new ArrayList<>())
                    .add(new Row(
                            i,
                            tool.name(),
                            loadout.isLoaded(i) ? 1 : 0,
                            plan.setup().pins().containsKey(tool.name()),
                            plan.tokens(i),
                            hasUses ? index.uses(i) : null,
                            dollars[i],
                            flags,
                            tool.definition()
                                    .description()
                                    .lines()
                                    .filter(line -> !line.isBlank())
                                    .findFirst()
                                    .orElse("")
                                    .strip(),
                            List.of()));
        }
        Comparator<Row> order = Comparator.<Row>comparingInt(row -> Objects.requireNonNullElse(row.uses, 0))
                .thenComparingDouble(Row::tokens)
                .reversed();
        servers.values().forEach(tools -> tools.sort(order));
        return new ToolRows(
                servers.size() == 1
                        ? servers.values().iterator().next()
                        : servers.entrySet().stream()
                                .map(server -> server(server.getKey(), server.getValue(), hasUses))
                                .sorted(order)
                                .toList(),
                flagged,
                hasUses);
    }

    /** The same rows under another split of the same plan, which is quick. */
    ToolRows under(Loadout loadout) {
        double[] dollars = loadout.dollarsPerMonth();
        return new ToolRows(
                top.stream().map(row -> under(row, loadout, dollars)).toList(), flagged, hasUses);
    }

    private static Row under(Row row, Loadout loadout, double[] dollars) {
        boolean isTool = row.tools.isEmpty();
        int loaded = isTool && loadout.isLoaded(row.place) ? 1 : 0;
        double cost = isTool ? dollars[row.place] : 0;
        List<Row> tools = new ArrayList<>(row.tools.size());
        for (Row tool : row.tools) {
            Row now = under(tool, loadout, dollars);
            tools.add(now);
            loaded += now.loaded;
            cost += now.dollars;
        }
        return new Row(
                row.place, row.name, loaded, row.pinned, row.tokens, row.uses, cost, row.flags, row.description, tools);
    }

    private static Row server(String name, List<Row> tools, boolean hasUses) {
        int uses = tools.stream()
                .mapToInt(tool -> Objects.requireNonNullElse(tool.uses, 0))
                .sum();
        return new Row(
                -1,
                name.isEmpty() ? "No server named" : name,
                tools.stream().mapToInt(Row::loaded).sum(),
                tools.stream().allMatch(Row::pinned),
                tools.stream().mapToDouble(Row::tokens).sum(),
                hasUses ? uses : null,
                tools.stream().mapToDouble(Row::dollars).sum(),
                Set.of(),
                hasUses && uses == 0 ? Flag.UNUSED.note : NumberFormats.count(tools.size(), "tool"),
                tools);
    }

    /** A row for each server, or for each tool where there is only one. */
    public Table summary() {
        List<String> columns = new ArrayList<>(COLUMNS);
        if (!top.get(0).tools.isEmpty()) {
            columns.set(0, "Server");
        }
        return new Table(
                "Tools (estimated)", columns, top.stream().map(Row::cells).toList());
    }

    /** A row for each tool, after its server. */
    public Table everyTool() {
        return new Table(
                "Tools",
                Stream.concat(Stream.of("Server"), COLUMNS.stream()).toList(),
                top.stream()
                        .flatMap(row -> row.leaves().stream()
                                .map(tool -> Stream.concat(
                                                Stream.of(Table.Cell.of(row.tools.isEmpty() ? "" : row.name)),
                                                tool.cells().stream())
                                        .toList()))
                        .toList());
    }
}
