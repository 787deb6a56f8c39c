package dev.capc.gui.controls;

import dev.capc.gui.state.Session;
import dev.capc.report.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.controlsfx.control.table.TableFilter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A sortable table on a card, which exports itself as CSV. */
public final class TableCard extends VBox {
    private static final double CHARACTER_WIDTH = 7;
    private static final double SCROLL_BAR = 14;

    private final Label title = Ui.label("", "card-title");
    private final Label hint = Ui.label("Right-click a heading to filter", "muted small");
    private final TableView<Integer> view = Ui.styled(new TableView<>(), "dense");
    private Table table = new Table("", List.of(), List.of());
    private IntConsumer onPick = row -> {};
    private ColumnWidths widths = ColumnWidths.of(table);
    private boolean showing;
    private boolean filterable;

    /** @param whenEmpty what to say when there are no rows */
    public TableCard(Session session, String whenEmpty) {
        getStyleClass().addAll("card", "table-card");
        Button export = Ui.styled(
                Ui.button("CSV", Feather.DOWNLOAD, () -> session.export(table.title() + ".csv", table::csv)),
                "flat small");
        export.setAccessibleText("Export this table as CSV");
        view.setPlaceholder(Ui.wrapped(whenEmpty, "empty-text"));
        view.setAccessibleText(whenEmpty);
        view.setPrefSize(200, 120);
        // Otherwise the placeholder, wrapped before the table has a width, can set a tall minimum.
        view.setMinHeight(0);
        view.widthProperty().subscribe(this::fit);
        view.getSelectionModel().selectedItemProperty().addListener((property, before, row) -> {
            if (row != null && !showing) {
                onPick.accept(row);
            }
        });
        getChildren().addAll(Ui.row("card-header", Ui.grow(title), hint, export), Ui.grow(view));
        Ui.show(hint, false);
        setMinSize(0, 0);
    }

    /** Called with the index, in the table as given, of the row that the user selects. */
    public TableCard onPick(IntConsumer listener) {
        onPick = listener;
        return this;
    }

    /** Called with the index of the row that the user double-clicks, or presses Enter on. */
    public TableCard onOpen(IntConsumer listener) {
        Runnable open = () ->
                Optional.ofNullable(view.getSelectionModel().getSelectedItem()).ifPresent(listener::accept);
        view.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                open.run();
            }
        });
        view.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                open.run();
            }
        });
        return this;
    }

    /** Selects a row of the table as given, without reporting it as picked. */
    public void select(int row) {
        showing = true;
        view.getSelectionModel().select(Integer.valueOf(row));
        showing = false;
    }

    /** The selected row's index in the table as given; -1 for none. */
    public int selectedRow() {
        return Objects.requireNonNullElse(view.getSelectionModel().getSelectedItem(), -1);
    }

    /** The column in which the selected row was clicked; -1 when it was reached by keyboard. */
    public int selectedColumn() {
        return view.getSelectionModel().getSelectedCells().isEmpty()
                ? -1
                : view.getSelectionModel().getSelectedCells().get(0).getColumn();
    }

    /** Lets the user tick the values to show in each column. For tables that seldom change: a change clears the ticks. */
    public TableCard filterable() {
        filterable = true;
        Ui.show(hint, true);
        return this;
    }

    public Table table() {
        return table;
    }

    public void show(Table next) {
        if (next.equals(table)) {
            return;
        }
        showing = true;
        Table before = table;
        table = next;
        title.setText(table.title());
        title.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        view.setAccessibleText(table.title());
        if (filterable || before.rows().size() != table.rows().size()) {
            List<Integer> rows = IntStream.range(0, table.rows().size()).boxed().toList();
            // A filter puts a list of its own in the table's place.
            if (filterable) {
                view.setItems(FXCollections.observableArrayList(rows));
            } else {
                view.getItems().setAll(rows);
            }
        }
        if (filterable
                || !before.columns().equals(table.columns())
                || before.rows().isEmpty()) {
            view.getColumns()
                    .setAll(IntStream.range(0, table.columns().size())
                            .mapToObj(this::column)
                            .toList());
        }
        widths = ColumnWidths.of(table);
        fit();
        if (filterable) {
            TableFilter.forTableView(view).lazy(true).apply();
        }
        view.sort();
        view.refresh();
        showing = false;
    }

    private TableColumn<Integer, Table.Cell> column(int index) {
        String name = table.columns().get(index);
        TableColumn<Integer, Table.Cell> column = new TableColumn<>(name);
        boolean numeric = table.isNumeric(index);
        column.setCellValueFactory(row -> new ReadOnlyObjectWrapper<>(cell(row.getValue(), index)));
        column.setComparator(Comparator.comparing(Table.Cell::value, Comparator.nullsFirst(Comparator.naturalOrder()))
                .thenComparing(Table.Cell::text));
        column.setCellFactory(ignored -> new TextCell());
        column.getStyleClass().add(numeric ? "numeric" : "words");
        column.setReorderable(false);
        return column;
    }

    private void fit() {
        double[] shares = widths.within(view.getWidth() - SCROLL_BAR);
        IntStream.range(0, Math.min(shares.length, view.getColumns().size()))
                .forEach(i -> view.getColumns().get(i).setPrefWidth(shares[i]));
    }

    /** A row that is on its way out may still be asked for. */
    private Table.Cell cell(int row, int column) {
        return row < table.rows().size() && column < table.columns().size()
                ? table.rows().get(row).get(column)
                : Table.Cell.of("");
    }

    private static final class TextCell extends TableCell<Integer, Table.Cell> {
        TextCell() {
            setOnMouseEntered(event -> setTooltip(
                    getText() == null || getText().length() * CHARACTER_WIDTH < getWidth()
                            ? null
                            : new Tooltip(getText())));
        }

        @Override
        protected void updateItem(Table.@Nullable Cell cell, boolean empty) {
            super.updateItem(cell, empty);
            setText(empty || cell == null ? null : cell.text());
        }
    }
}
