package dev.capc.gui.traffic;

import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.replay.Replay;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.traffic.PivotViews;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.CallTable;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.Measure;
import dev.capc.traffic.Pivot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** The user's filters and pivot, and the calls that they select. It works only while its views are shown. */
final class ExploreModel {
    private static final int CALLS_LISTED = 5000;
    private static final int VALUES_OFFERED = 200;

    /** @param values what each filter offers */
    record Indexed(Replay replay, CallTable table, Map<Dimension, List<String>> values) {}

    /** @param across null for a plain grouping */
    record Layout(Dimension down, @Nullable Dimension across, Measure measure) {}

    record Query(Indexed indexed, Map<Dimension, Set<String>> filters, Layout layout) {}

    /** @param listed the latest of {@code places}, which are the rows of {@code calls} */
    record Answer(
            Replay replay,
            Pivot pivot,
            Table table,
            Chart chart,
            List<Integer> places,
            List<Integer> listed,
            Table calls) {}

    final Job<Replay, Indexed> indexed;
    final Job<Query, Answer> answer;
    final ObjectProperty<Map<Dimension, Set<String>>> filters = new SimpleObjectProperty<>(Map.of());
    final ObjectProperty<Layout> layout =
            new SimpleObjectProperty<>(new Layout(Dimension.DAY, Dimension.MODEL, Measure.COST));
    final BooleanProperty shown = new SimpleBooleanProperty();

    ExploreModel(Session session, TrafficModel model) {
        indexed = new Job<>(session.tasks(), "Indexing the calls", (replay, progress) -> index(replay));
        answer = new Job<>(session.tasks(), "Grouping the calls", (query, progress) -> answer(query));
        Runnable reindex = () -> model.loaded
                .result()
                .ifPresentOrElse(
                        loaded -> {
                            if (shown.get()) {
                                indexed.follow(loaded.replay());
                            }
                        },
                        () -> indexed.request(null));
        model.loaded.value().subscribe(reindex);
        shown.subscribe(now -> reindex.run());
        Runnable ask = () -> answer.request(indexed.result()
                .map(table -> new Query(table, filters.get(), layout.get()))
                .orElse(null));
        indexed.value().subscribe(now -> ask.run());
        filters.subscribe(now -> ask.run());
        layout.subscribe(now -> ask.run());
        model.logs.subscribe(now -> filters.set(Map.of()));
    }

    void narrow(Map<Dimension, Set<String>> more) {
        Map<Dimension, Set<String>> changed = new HashMap<>(filters.get());
        changed.putAll(more);
        changed.values().removeIf(Set::isEmpty);
        filters.set(Map.copyOf(changed));
    }

    private static Indexed index(Replay replay) {
        CallTable table = CallTable.of(replay);
        return new Indexed(
                replay,
                table,
                Stream.of(Dimension.values())
                        .collect(Collectors.toMap(
                                Function.identity(),
                                dimension -> table.values(dimension).stream()
                                        .limit(VALUES_OFFERED)
                                        .toList())));
    }

    private static Answer answer(Query query) {
        Replay replay = query.indexed.replay;
        CallTable kept = query.indexed.table.where(query.filters);
        Pivot pivot = kept.pivot(query.layout.down, query.layout.across, query.layout.measure);
        List<Integer> places = kept.places();
        List<Integer> listed = places.subList(Math.max(0, places.size() - CALLS_LISTED), places.size());
        String title =
                (listed.size() < places.size() ? "The latest " + NumberFormats.count(listed.size()) + " of " : "")
                        + NumberFormats.count(places.size(), "call");
        return new Answer(
                replay,
                pivot,
                PivotViews.table(pivot, PivotViews.shownColumns(pivot), replay.basis()),
                PivotViews.chart(pivot, replay.basis()),
                places,
                listed,
                TrafficTables.calls(replay, title, listed));
    }
}
