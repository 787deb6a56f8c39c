package dev.capc.gui.traffic;

import dev.capc.gui.controls.Ui;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.Dimension;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.controlsfx.control.CheckComboBox;

/** A check list for each column that calls can be filtered by. */
final class FilterBar extends HBox {
    private final ExploreModel model;
    private final Map<Dimension, CheckComboBox<String>> boxes = new EnumMap<>(Dimension.class);
    private final Button clear;
    private boolean showing;

    FilterBar(ExploreModel model) {
        this.model = model;
        getStyleClass().addAll("row", "filter-bar");
        getChildren().add(Ui.rigid(Ui.label("Only", "muted")));
        for (Dimension dimension : Dimension.values()) {
            CheckComboBox<String> box =
                    Ui.id("filter-" + dimension.key(), Ui.named(new CheckComboBox<>(), "Filter by " + dimension.key()));
            box.getCheckModel().getCheckedItems().addListener((ListChangeListener<String>) change -> {
                if (!showing) {
                    // The check model must not be changed while it reports a change.
                    Platform.runLater(() -> model.narrow(
                            Map.of(dimension, Set.copyOf(box.getCheckModel().getCheckedItems()))));
                }
            });
            box.setPrefWidth(100);
            box.setMaxWidth(Double.MAX_VALUE);
            boxes.put(dimension, box);
            getChildren().add(Ui.grow(box));
        }
        clear = Ui.id(
                "filter-clear", Ui.rigid(Ui.styled(Ui.button("Clear", () -> model.filters.set(Map.of())), "small")));
        getChildren().add(clear);
        model.indexed.value().subscribe(now -> show());
        model.filters.subscribe(now -> show());
    }

    private void show() {
        showing = true;
        boxes.forEach((dimension, box) -> {
            Set<String> checked = model.filters.get().getOrDefault(dimension, Set.of());
            List<String> offered = Stream.concat(
                            model.indexed.result().stream()
                                    .flatMap(indexed -> indexed.values().getOrDefault(dimension, List.of()).stream()),
                            checked.stream())
                    .distinct()
                    .toList();
            if (!offered.equals(box.getItems())
                    || !checked.equals(Set.copyOf(box.getCheckModel().getCheckedItems()))) {
                box.getCheckModel().clearChecks();
                box.getItems().setAll(offered);
                checked.forEach(box.getCheckModel()::check);
            }
            box.setTitle(
                    checked.isEmpty()
                            ? dimension.label() + ": all"
                            : checked.size() == 1
                                    ? checked.iterator().next()
                                    : NumberFormats.count(checked.size(), dimension.key()));
            // The skin reads the title only when a check changes.
            for (Node child : box.getChildrenUnmodifiable()) {
                if (child instanceof ComboBox<?> inner) {
                    inner.getButtonCell().setText(box.getTitle());
                }
            }
        });
        clear.setDisable(model.filters.get().isEmpty());
        showing = false;
    }
}
