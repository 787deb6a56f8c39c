package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.traffic.PivotViews;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.traffic.Dimension;
import dev.capc.traffic.Measure;
import dev.capc.traffic.Pivot;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A pivot of the calls, as a chart and a table. A bar or a cell leads to its calls. */
final class ExploreView extends VBox {
    /** Where the table has more columns than fit, its export still has them all, up to this. */
    private static final int COLUMNS_EXPORTED = 1000;

    ExploreView(Session session, ExploreModel model, Runnable showCalls) {
        ComboBox<Measure> measure = Ui.id(
                "explore-measure",
                Ui.choice(
                        "What to show",
                        Measure::label,
                        value -> edit(model, now -> new ExploreModel.Layout(now.down(), now.across(), value))));
        ComboBox<Dimension> down = Ui.id(
                "explore-rows",
                Ui.choice(
                        "Rows",
                        Dimension::label,
                        value -> edit(model, now -> new ExploreModel.Layout(value, now.across(), now.measure()))));
        ComboBox<Optional<Dimension>> across = Ui.id(
                "explore-columns",
                Ui.choice(
                        "Columns",
                        value -> value.map(Dimension::label).orElse("Nothing else"),
                        value -> edit(
                                model, now -> new ExploreModel.Layout(now.down(), value.orElse(null), now.measure()))));
        model.layout.subscribe(now -> {
            Ui.offer(measure, List.of(Measure.values()), now.measure());
            Ui.offer(down, List.of(Dimension.values()), now.down());
            Ui.offer(
                    across,
                    Stream.concat(
                                    Stream.of(Optional.<Dimension>empty()),
                                    Stream.of(Dimension.values()).map(Optional::of))
                            .toList(),
                    Optional.ofNullable(now.across()));
        });
        Consumer<Function<Pivot, Map<Dimension, Set<String>>>> drill =
                cell -> model.answer.result().ifPresent(answer -> {
                    model.narrow(cell.apply(answer.pivot()));
                    showCalls.run();
                });
        ChartView chart = Ui.id("explore-chart", new ChartView(session)).onPick(point -> {
            if (point.key() instanceof PivotViews.Cell cell) {
                drill.accept(pivot -> pivot.filtersFor(cell.row(), cell.columns()));
            }
        });
        TableCard table = Ui.id("explore-table", new TableCard(session, "No call passes the filters."));
        table.onOpen(row -> drill.accept(pivot -> {
            List<List<String>> columns = PivotViews.shownColumns(pivot);
            int column = table.selectedColumn() - 1;
            return pivot.filtersFor(row, column >= 0 && column < columns.size() ? columns.get(column) : List.of());
        }));
        MenuButton export = Ui.menu(
                "Export",
                Feather.DOWNLOAD,
                Ui.item(
                        "The pivot with every column, as CSV…",
                        () -> model.answer
                                .result()
                                .ifPresent(answer -> session.export(
                                        "pivot.csv",
                                        () -> PivotViews.table(
                                                        answer.pivot(),
                                                        PivotViews.columnsOf(answer.pivot(), COLUMNS_EXPORTED),
                                                        answer.replay().basis())
                                                .csv()))),
                Ui.item(
                        "Every call that passes the filters, as CSV…",
                        () -> model.answer
                                .result()
                                .ifPresent(answer -> session.export(
                                        "calls.csv",
                                        () -> TrafficTables.calls(answer.replay(), "Calls", answer.places())
                                                .csv()))));
        chart.setPrefHeight(220);
        table.setPrefHeight(170);
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row(
                                "",
                                Ui.rigid(Ui.label("Show", "muted")),
                                Ui.rigid(measure),
                                Ui.rigid(Ui.label("by", "muted")),
                                Ui.rigid(down),
                                Ui.rigid(Ui.label("and", "muted")),
                                Ui.rigid(across),
                                Ui.grow(Ui.label("Click a bar, or double-click a cell, for its calls.", "muted small")),
                                Ui.rigid(Ui.styled(export, "small"))),
                        Ui.grow(new JobView(model.answer, Ui.column("", Ui.grow(chart), Ui.grow(table)), new Pane())));
        model.answer.onResult(answer -> {
            chart.show(answer.chart());
            table.show(answer.table());
        });
    }

    private static void edit(ExploreModel model, UnaryOperator<ExploreModel.Layout> change) {
        model.layout.set(change.apply(model.layout.get()));
    }
}
