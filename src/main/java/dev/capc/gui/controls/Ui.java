package dev.capc.gui.controls;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.event.EventDispatcher;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.controlsfx.control.SearchableComboBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Small builders for the controls that every pane uses. Their looks are in {@code workbench.css}. */
public final class Ui {
    private Ui() {}

    /** @param styles class names, separated by spaces */
    public static <T extends Node> T styled(T node, String styles) {
        if (!styles.isEmpty()) {
            node.getStyleClass().addAll(styles.split(" "));
        }
        return node;
    }

    public static Label label(String text, String styles) {
        return styled(new Label(text), styles);
    }

    /** A label that wraps and is never cut short. */
    public static Label wrapped(String text, String styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String text, Runnable action) {
        Button button = new Button(text);
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return rigid(button);
    }

    public static Button button(String text, Ikon icon, Runnable action) {
        Button button = button(text, action);
        button.setGraphic(new FontIcon(icon));
        return button;
    }

    /** A quiet button that reads as part of a sentence. */
    public static Button link(String text, Runnable action) {
        return styled(button(text, action), "flat link");
    }

    public static Button primary(String text, Runnable action) {
        return styled(button(text, action), "accent");
    }

    /** A button with no text; the name is its tooltip and what a screen reader says. */
    public static Button iconButton(String name, Ikon icon, Runnable action) {
        Button button = styled(button("", icon, action), "flat icon-button");
        tip(button, name);
        return named(button, name);
    }

    /** A tooltip is a window of its own, so it is not made until the pointer first comes. */
    public static void tip(Control control, String text) {
        control.setAccessibleHelp(text);
        control.hoverProperty().subscribe((before, now) -> {
            if (control.getTooltip() == null) {
                control.setTooltip(new Tooltip(text));
            }
        });
    }

    /** A button that shows or hides what is seldom needed. */
    public static ToggleButton fold(String text, Node content) {
        ToggleButton button = rigid(styled(new ToggleButton(text), "flat fold"));
        button.selectedProperty().subscribe(open -> {
            button.setGraphic(new FontIcon(open ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT));
            show(content, open);
        });
        return button;
    }

    /** A pane's finding, with what can be done about it at its right. */
    public static HBox banner(Region words, Node... actions) {
        HBox banner = row("card banner", grow(words));
        banner.getChildren().addAll(actions);
        return banner;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static MenuButton menu(String text, Ikon icon, MenuItem... items) {
        return rigid(new MenuButton(text, new FontIcon(icon), items));
    }

    /** A drop-down that reports only the user's choices, not values set by the program. */
    public static <T> ComboBox<T> choice(String name, Function<T, String> label, Consumer<T> chosen) {
        return choice(new ComboBox<>(), name, label, chosen);
    }

    /** A long drop-down, which typing narrows. */
    public static <T> ComboBox<T> searchable(String name, Function<T, String> label, Consumer<T> chosen) {
        SearchableComboBox<T> box = new SearchableComboBox<>();
        box.skinProperty()
                .subscribe((before, skin) ->
                        box.lookupAll(".combo-box-search").forEach(field -> named(id("", field), "Search: " + name)));
        // Its skin opens the list on any letter or digit, even that of a menu's shortcut.
        EventDispatcher own = box.getEventDispatcher();
        box.setEventDispatcher(
                (event, tail) -> event instanceof KeyEvent key && key.isShortcutDown() && !box.isShowing()
                        ? event
                        : own.dispatchEvent(event, tail));
        return choice(box, name, label, chosen);
    }

    private static <T> ComboBox<T> choice(ComboBox<T> box, String name, Function<T, String> label, Consumer<T> chosen) {
        named(box, name);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : label.apply(value);
            }

            @Override
            public T fromString(String text) {
                throw new UnsupportedOperationException("The box is not editable");
            }
        });
        box.valueProperty().addListener((property, before, after) -> {
            if (after != null && !box.getProperties().containsKey(Ui.class)) {
                chosen.accept(after);
            }
        });
        return box;
    }

    /** Shows the options and the value of a {@link #choice}, without reporting it as chosen. */
    public static <T> void offer(ComboBox<T> box, List<T> options, T value) {
        box.getProperties().put(Ui.class, true);
        if (!box.getItems().equals(options)) {
            box.getItems().setAll(options);
        }
        box.setValue(value);
        box.getProperties().remove(Ui.class);
    }

    public static HBox row(String styles, Node... children) {
        return styled(styled(new HBox(children), "row"), styles);
    }

    public static VBox column(String styles, Node... children) {
        return styled(styled(new VBox(children), "stack"), styles);
    }

    /** Equal cells, filled row by row. */
    public static GridPane grid(int columns, List<? extends Region> cells) {
        GridPane grid = styled(new GridPane(), "even-grid");
        int rows = (cells.size() + columns - 1) / columns;
        for (int i = 0; i < columns; i++) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100.0 / columns);
            grid.getColumnConstraints().add(column);
        }
        for (int i = 0; i < rows; i++) {
            RowConstraints row = new RowConstraints();
            row.setPercentHeight(100.0 / rows);
            grid.getRowConstraints().add(row);
        }
        for (int i = 0; i < cells.size(); i++) {
            cells.get(i).setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
            grid.add(cells.get(i), i % columns, i / columns);
        }
        return grid;
    }

    /** Takes up the room that is left in a row or a column. */
    public static <T extends Region> T grow(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        node.setMaxWidth(Double.MAX_VALUE);
        node.setMinWidth(0);
        return node;
    }

    /** Never squeezed, so its text is never cut. */
    public static <T extends Region> T rigid(T node) {
        node.setMinWidth(Region.USE_PREF_SIZE);
        return node;
    }

    public static <T extends Region> T width(double pixels, T node) {
        node.setPrefWidth(pixels);
        node.setMinWidth(pixels);
        node.setMaxWidth(pixels);
        return node;
    }

    public static Region spacer() {
        return grow(new Region());
    }

    public static <T extends Node> T named(T node, String accessibleName) {
        node.setAccessibleText(accessibleName);
        return node;
    }

    public static <T extends Node> T id(String id, T node) {
        node.setId(id);
        return node;
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static ScrollPane scroll(Node content) {
        ScrollPane scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return scroll;
    }

    /** What a pane shows when it has nothing: what to open, and a sample. */
    public static VBox emptyState(Ikon icon, String title, String text, Node... actions) {
        return column(
                "empty-state",
                new FontIcon(icon),
                label(title, "empty-title"),
                wrapped(text, "empty-text"),
                row("centred", actions));
    }
}
