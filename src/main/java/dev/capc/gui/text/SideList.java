package dev.capc.gui.text;

import dev.capc.gui.controls.Ui;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.javafx.FontIcon;

/** A list of wrapped lines in the sidebar. */
final class SideList<T> extends ListView<T> {
    /** @param icon gives null for none */
    SideList(String id, String name, Function<T, String> words, Function<T, @Nullable Node> icon) {
        Ui.id(id, Ui.named(Ui.styled(this, "questions"), name));
        setPrefHeight(60);
        setPlaceholder(new Pane());
        setCellFactory(list -> new ListCell<>() {
            {
                setWrapText(true);
                setPrefWidth(0);
            }

            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                setText(empty || item == null ? null : words.apply(item));
                Node graphic = empty || item == null ? null : icon.apply(item);
                // Styling a new node is most of what a row costs, and these rows follow the slider.
                if (!(graphic instanceof FontIcon
                        && getGraphic() != null
                        && graphic.getStyleClass().equals(getGraphic().getStyleClass()))) {
                    setGraphic(graphic);
                }
            }
        });
    }

    /** The same items keep their selection. */
    void show(List<T> items) {
        if (!getItems().equals(items)) {
            getSelectionModel().clearSelection();
            setItems(FXCollections.observableList(items));
        }
    }

    Optional<T> chosen() {
        return Optional.ofNullable(getSelectionModel().getSelectedItem());
    }

    /** Calls back now, and whenever another item or none is selected. */
    void onChosen(Consumer<Optional<T>> listener) {
        getSelectionModel().selectedItemProperty().subscribe(item -> listener.accept(Optional.ofNullable(item)));
    }
}
