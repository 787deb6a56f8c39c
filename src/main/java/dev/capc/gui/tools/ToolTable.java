package dev.capc.gui.tools;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.Table;
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolRows;
import dev.capc.report.tools.ToolWords;
import dev.capc.support.NumberFormats;
import dev.capc.tools.ToolPlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeTableCell;
import javafx.scene.control.TreeTableColumn;
import javafx.scene.control.TreeTableView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A catalogue by server, in which tools are found, sorted and pinned. Its rows stay where they are while the slider moves. */
public final class ToolTable extends VBox {
    private static final PseudoClass LOADED = PseudoClass.getPseudoClass("loaded");
    private static final List<Double> WIDTHS = List.of(210.0, 118.0, 66.0, 52.0, 80.0);
    private static final int STATE = 1;

    private final Session session;
    private final TreeTableView<Place> tree =
            Ui.id("tool-tree", Ui.named(new TreeTableView<>(new TreeItem<>()), "Tools by server"));
    private final TextField search = Ui.id("tool-search", Ui.named(new TextField(), "Find a tool"));
    private final ComboBox<Filter> filter =
            Ui.id("tool-filter", Ui.choice("Tools to show", Filter::label, chosen -> fill()));
    private final MenuButton pin;
    private final Label source = Ui.id("tool-tasks", Ui.label("", "muted small"));
    private ToolRows rows = new ToolRows(List.of(), Map.of(), false);

    /** What the rows' order rests on. They are made anew only when it changes. */
    private List<Object> filledFor = List.of();

    /** @param tool its place among its server's; −1 for the row itself */
    private record Place(int top, int tool) {}

    /** @param flag null for all tools */
    private record Filter(String label, ToolRows.@Nullable Flag flag) {}

    /** @param addTasks asks for past tasks */
    public ToolTable(Session session, Runnable addTasks) {
        this.session = session;
        pin = Ui.id(
                "pin-tools",
                Ui.menu(
                        "Pin",
                        Feather.LOCK,
                        Ui.item("Keep loaded", () -> pin(true)),
                        Ui.item("Keep deferred", () -> pin(false)),
                        Ui.item("Leave it to the plan", () -> pin(null))));
        pin.disableProperty().bind(Bindings.isEmpty(tree.getSelectionModel().getSelectedItems()));
        Ui.tip(
                pin,
                "Keep the selected tools loaded or deferred, whatever the slider says. A double-click or Enter switches a tool");
        Button export = Ui.named(
                Ui.styled(
                        Ui.button("CSV", Feather.DOWNLOAD, () -> session.export("Tools.csv", rows.everyTool()::csv)),
                        "flat small"),
                "Export this table as CSV");
        search.setPromptText("Find a tool");
        search.textProperty().subscribe((before, now) -> fill());
        tree.setShowRoot(false);
        tree.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        tree.setColumnResizePolicy(TreeTableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        tree.setPlaceholder(Ui.label("No tool matches.", "empty-text"));
        tree.setPrefSize(200, 120);
        tree.setMinHeight(0);
        tree.getColumns()
                .setAll(IntStream.range(0, ToolRows.COLUMNS.size())
                        .mapToObj(this::column)
                        .toList());
        tree.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                switchSelected();
            }
        });
        getStyleClass().addAll("card", "table-card", "tool-table");
        getChildren()
                .addAll(
                        Ui.row("", Ui.grow(search), Ui.rigid(filter), pin, export),
                        Ui.grow(tree),
                        Ui.row(
                                "",
                                Ui.grow(source),
                                Ui.id("add-tasks", Ui.link("Learn from tasks or a log…", addTasks))));
        setMinSize(0, 0);
    }

    public void show(ToolCharts.At at) {
        ToolPlan plan = at.loadout().plan();
        rows = at.rows();
        source.setText(ToolWords.searches(plan));
        List<Object> order = List.of(
                plan.index(),
                plan.scenario().model().tokenizer(),
                plan.scenario().model().provider());
        if (!order.equals(filledFor)) {
            filledFor = order;
            List<Filter> filters = Stream.concat(
                            Stream.of(new Filter("All tools", null)),
                            rows.flagged().entrySet().stream()
                                    .map(each -> new Filter(
                                            each.getKey().label() + " (" + NumberFormats.count(each.getValue()) + ")",
                                            each.getKey())))
                    .toList();
            Ui.offer(filter, filters, filters.get(0));
            Ui.show(filter, filters.size() > 1);
            fill();
        }
        tree.lookupAll(".tree-table-cell").stream()
                .filter(TextCell.class::isInstance)
                .forEach(cell -> ((TextCell) cell).draw());
    }

    private void fill() {
        String sought = search.getText().strip().toLowerCase(Locale.ROOT);
        ToolRows.Flag flag = filter.getValue().flag;
        List<TreeItem<Place>> items = new ArrayList<>();
        for (int top = 0; top < rows.top().size(); top++) {
            ToolRows.Row row = rows.top().get(top);
            TreeItem<Place> item = new TreeItem<>(new Place(top, -1));
            Predicate<ToolRows.Row> wanted =
                    tool -> (flag == null || tool.flags().contains(flag))
                            && (row.name() + " " + tool.name() + " " + tool.description())
                                    .toLowerCase(Locale.ROOT)
                                    .contains(sought);
            for (int tool = 0; tool < row.tools().size(); tool++) {
                if (wanted.test(row.tools().get(tool))) {
                    item.getChildren().add(new TreeItem<>(new Place(top, tool)));
                }
            }
            item.setExpanded(flag != null || !sought.isEmpty());
            if (row.leaves().stream().anyMatch(wanted)) {
                items.add(item);
            }
        }
        tree.getSelectionModel().clearSelection();
        tree.getRoot().getChildren().setAll(items);
        tree.sort();
    }

    /** A row that is on its way out may still be asked for. */
    private Optional<ToolRows.Row> rowAt(@Nullable Place place) {
        return Optional.ofNullable(place)
                .filter(at -> at.top < rows.top().size()
                        && at.tool < rows.top().get(at.top).tools().size())
                .map(at -> at.tool < 0
                        ? rows.top().get(at.top)
                        : rows.top().get(at.top).tools().get(at.tool));
    }

    private TreeTableColumn<Place, Place> column(int index) {
        TreeTableColumn<Place, Place> column = new TreeTableColumn<>(ToolRows.COLUMNS.get(index));
        column.setCellValueFactory(row -> row.getValue().valueProperty());
        column.setComparator(Comparator.comparing(
                place -> rowAt(place).map(row -> row.cells().get(index)).orElse(Table.Cell.of("")),
                Comparator.comparing(Table.Cell::value, Comparator.nullsFirst(Comparator.naturalOrder()))
                        .thenComparing(Table.Cell::text, String.CASE_INSENSITIVE_ORDER)));
        column.setCellFactory(ignored -> new TextCell(index));
        column.getStyleClass().add(index >= WIDTHS.size() ? "note" : index > STATE ? "numeric" : "words");
        column.setReorderable(false);
        if (index < WIDTHS.size()) {
            column.setPrefWidth(WIDTHS.get(index));
            column.setMinWidth(index == 0 ? 180 : WIDTHS.get(index));
            column.setMaxWidth(index == 0 ? 300 : WIDTHS.get(index));
        }
        return column;
    }

    private List<ToolRows.Row> selected() {
        return tree.getSelectionModel().getSelectedItems().stream()
                .filter(Objects::nonNull)
                .flatMap(item -> item.isLeaf() ? Stream.of(item) : item.getChildren().stream())
                .flatMap(item -> rowAt(item.getValue()).stream())
                .toList();
    }

    /** A pinned tool goes back to the plan, and any other is pinned in the state that it is not in. */
    private void switchSelected() {
        selected().stream().findFirst().ifPresent(first -> pin(first.pinned() ? null : first.loaded() == 0));
    }

    private void pin(@Nullable Boolean loaded) {
        List<String> names = selected().stream().map(ToolRows.Row::name).toList();
        session.edit(workspace -> workspace.editDocuments(documents ->
                documents.editCurrent(setup -> setup.withTools(setup.tools().pinning(names, loaded)))));
    }

    private final class TextCell extends TreeTableCell<Place, Place> {
        private final int column;

        TextCell(int column) {
            this.column = column;
            setOnMouseEntered(event ->
                    setTooltip(getText() == null || prefWidth(-1) <= getWidth() ? null : new Tooltip(getText())));
            setOnMouseClicked(event -> {
                if (event.getClickCount() == 2
                        && rowAt(getItem()).filter(row -> row.tools().isEmpty()).isPresent()) {
                    switchSelected();
                }
            });
        }

        @Override
        protected void updateItem(@Nullable Place place, boolean empty) {
            super.updateItem(place, empty);
            draw();
        }

        void draw() {
            Optional<ToolRows.Row> row = rowAt(isEmpty() ? null : getItem());
            setText(row.map(shown -> shown.cells().get(column).text()).orElse(null));
            pseudoClassStateChanged(
                    LOADED,
                    column == STATE && row.filter(shown -> shown.loaded() > 0).isPresent());
        }
    }
}
