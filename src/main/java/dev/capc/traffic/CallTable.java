package dev.capc.traffic;

import dev.capc.log.LoggedCall;
import dev.capc.pricing.Usage;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.diagnose.Miss;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.aggregate.AggregateFunctions;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.table.TableSlice;

/**
 * A replay's calls in a Tablesaw table: a row for each, and one for each step that was billed on top. Tablesaw takes
 * about a second to start, so nothing on the way to a bill uses this.
 */
public final class CallTable {
    private static final String PLACE = "place";

    private enum Sum {
        CALLS(Spend::calls),
        LISTED(Spend::listed),
        HITS(Spend::hits),
        UNPRICED(Spend::unpriced),
        PRICED(spend -> spend.anyPriced() ? 1 : 0),
        INPUT(spend -> spend.usage().input()),
        READ(spend -> spend.usage().read()),
        WRITE(spend -> spend.usage().write()),
        LONG_WRITE(spend -> spend.usage().longWrite()),
        OUTPUT(spend -> spend.usage().output()),
        DOLLARS(Spend::dollars);

        @SuppressWarnings("ImmutableEnumChecker")
        private final ToDoubleFunction<Spend> part;

        Sum(ToDoubleFunction<Spend> part) {
            this.part = part;
        }
    }

    /** @param values one for each dimension that was grouped by */
    public record Group(List<String> values, Spend spend) {}

    private final Table rows;

    private CallTable(Table rows) {
        this.rows = rows;
    }

    public static CallTable of(Replay replay) {
        IntColumn places = IntColumn.create(PLACE);
        List<StringColumn> names = Stream.of(Dimension.values())
                .map(dimension -> StringColumn.create(dimension.key()))
                .toList();
        List<DoubleColumn> sums = Stream.of(Sum.values())
                .map(sum -> DoubleColumn.create(sum.name()))
                .toList();
        List<Dimension> dimensions = List.of(Dimension.values());
        List<Sum> summed = List.of(Sum.values());
        for (int i = 0; i < replay.calls().size(); i++) {
            ReplayedCall call = replay.calls().get(i);
            for (ReplayedCall part :
                    call.isUnbilled() ? List.<ReplayedCall>of() : call.parts().toList()) {
                places.append(i);
                for (int d = 0; d < dimensions.size(); d++) {
                    String value = value(dimensions.get(d), replay, i, part);
                    names.get(d).append(value.isBlank() ? dimensions.get(d).none() : value);
                }
                Spend spend = Spend.own(part);
                for (int s = 0; s < summed.size(); s++) {
                    sums.get(s).append(summed.get(s).part.applyAsDouble(spend));
                }
            }
        }
        Table rows = Table.create("calls", places);
        names.forEach(rows::addColumns);
        sums.forEach(rows::addColumns);
        return new CallTable(rows);
    }

    private static String value(Dimension dimension, Replay replay, int place, ReplayedCall part) {
        LoggedCall logged = part.logged();
        Miss miss = replay.calls().get(place).miss();
        return switch (dimension) {
            case DAY -> logged.day().map(LocalDate::toString).orElse("");
            case HOUR ->
                logged.isTimed()
                        ? LocalTime.of((int) (logged.time() / 3600 % 24), 0).toString()
                        : "";
            case MODEL -> part.modelName();
            case SESSION -> logged.conversation();
            case CAUSE ->
                miss != null
                        ? miss.fault().cause().key()
                        : replay.calls().get(place).logged().isTotals() ? "Not known (totals)" : "";
            case PROMPT ->
                replay.hasPrompts()
                        ? replay.prompts().of(place).map(PromptGroup::name).orElse("")
                        : "";
        };
    }

    /** The calls that have one of the given values in each dimension. An empty set lets all through. */
    public CallTable where(Map<Dimension, Set<String>> filters) {
        Table kept = rows;
        for (Map.Entry<Dimension, Set<String>> filter : filters.entrySet()) {
            if (!filter.getValue().isEmpty() && !kept.isEmpty()) {
                kept = kept.where(kept.stringColumn(filter.getKey().key()).eval(filter.getValue()::contains));
            }
        }
        return new CallTable(kept);
    }

    /** Times in their order; other values by what they cost in all, dearest first. */
    public List<Group> by(List<Dimension> dimensions) {
        List<Group> groups = groups(dimensions);
        Comparator<Group> order = Comparator.comparingInt(group -> group.values.size());
        for (int d = 0; d < dimensions.size(); d++) {
            int at = d;
            Map<String, Double> cost = groups.stream()
                    .collect(Collectors.groupingBy(
                            group -> group.values.get(at),
                            Collectors.summingDouble(
                                    group -> dimensions.get(at).isTime() ? 0 : group.spend.dollars())));
            order = order.thenComparingDouble(group -> -cost.getOrDefault(group.values.get(at), 0.0))
                    .thenComparing(group -> group.values.get(at));
        }
        return groups.stream().sorted(order).toList();
    }

    private List<Group> groups(List<Dimension> dimensions) {
        List<Group> groups = new ArrayList<>();
        if (!rows.isEmpty()) {
            String[] columns =
                    dimensions.stream().map(Dimension::key).distinct().toArray(String[]::new);
            for (TableSlice slice : rows.splitOn(columns)) {
                groups.add(new Group(
                        dimensions.stream()
                                .map(dimension -> slice.getString(0, dimension.key()))
                                .toList(),
                        spend(slice)));
            }
        }
        return groups;
    }

    private static Spend spend(TableSlice slice) {
        ToDoubleFunction<Sum> sum = column -> slice.reduce(column.name(), AggregateFunctions.sum);
        return new Spend(
                (long) sum.applyAsDouble(Sum.CALLS),
                (long) sum.applyAsDouble(Sum.LISTED),
                (long) sum.applyAsDouble(Sum.HITS),
                (long) sum.applyAsDouble(Sum.UNPRICED),
                sum.applyAsDouble(Sum.PRICED) > 0,
                new Usage(
                        sum.applyAsDouble(Sum.INPUT),
                        sum.applyAsDouble(Sum.READ),
                        sum.applyAsDouble(Sum.WRITE),
                        sum.applyAsDouble(Sum.LONG_WRITE),
                        sum.applyAsDouble(Sum.OUTPUT),
                        0),
                sum.applyAsDouble(Sum.DOLLARS));
    }

    public List<String> values(Dimension dimension) {
        return by(List.of(dimension)).stream().map(group -> group.values.get(0)).toList();
    }

    /** @param columns null for a plain grouping */
    public Pivot pivot(Dimension down, @Nullable Dimension columns, Measure measure) {
        if (columns == null || columns == down) {
            return new Pivot(down, null, measure, by(List.of(down)), List.of(), Map.of());
        }
        return new Pivot(
                down,
                columns,
                measure,
                by(List.of(down)),
                values(columns),
                groups(List.of(down, columns)).stream().collect(Collectors.toMap(Group::values, Group::spend)));
    }

    /** Of its calls among the replay's, in time order. */
    public List<Integer> places() {
        return rows.intColumn(PLACE).asList().stream().distinct().toList();
    }
}
