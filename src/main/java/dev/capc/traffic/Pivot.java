package dev.capc.traffic;

import dev.capc.replay.Spend;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One measure of calls, grouped down the side and perhaps across the top.
 *
 * @param rows each with its total
 * @param cells by row and column value; none where there were no calls
 */
public record Pivot(
        Dimension down,
        @Nullable Dimension across,
        Measure measure,
        List<CallTable.Group> rows,
        List<String> columns,
        Map<List<String>, Spend> cells) {
    public String row(int index) {
        return rows.get(index).values().get(0);
    }

    /** Of some columns together; empty when they have no calls in this row. */
    public Optional<Spend> at(int row, List<String> someColumns) {
        return someColumns.stream()
                .map(column -> cells.get(List.of(row(row), column)))
                .filter(Objects::nonNull)
                .reduce(Spend::plus);
    }

    /** The filters that select a cell's calls; with no columns, a row's. */
    public Map<Dimension, Set<String>> filtersFor(int row, List<String> someColumns) {
        return across == null || someColumns.isEmpty()
                ? Map.of(down, Set.of(row(row)))
                : Map.of(down, Set.of(row(row)), across, Set.copyOf(someColumns));
    }
}
