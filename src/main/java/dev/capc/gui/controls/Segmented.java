package dev.capc.gui.controls;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import org.controlsfx.control.SegmentedButton;

/** A few options side by side, of which exactly one is on. */
public final class Segmented<T> extends SegmentedButton {
    private final Map<T, ToggleButton> buttons = new LinkedHashMap<>();

    public Segmented(List<T> options, Function<T, String> label, Consumer<T> chosen) {
        getStyleClass().setAll("segmented");
        // In a group, Tab would pass over all but one of them.
        setToggleGroup(null);
        for (T option : options) {
            ToggleButton button = Ui.rigid(new ToggleButton(label.apply(option)));
            button.setOnAction(event -> {
                show(option);
                chosen.accept(option);
            });
            buttons.put(option, button);
            getButtons().add(button);
        }
        setMinWidth(USE_PREF_SIZE);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        show(options.get(0));
    }

    /** Switches between views that fill the same place; the first is shown to begin with. */
    public static Segmented<String> ofViews(List<Map.Entry<String, ? extends Node>> views) {
        Consumer<String> reveal = name ->
                views.forEach(view -> Ui.show(view.getValue(), view.getKey().equals(name)));
        reveal.accept(views.get(0).getKey());
        return new Segmented<>(views.stream().map(Map.Entry::getKey).toList(), name -> name, reveal).switchingViews();
    }

    /** Marks it as choosing between views, and not a setting. */
    public Segmented<T> switchingViews() {
        return Ui.styled(this, "views");
    }

    /** Hides the options that have nothing to show, and the whole control when none has. */
    public void offer(Predicate<T> hasContent) {
        buttons.forEach((option, button) -> Ui.show(button, hasContent.test(option)));
        setVisible(buttons.keySet().stream().anyMatch(hasContent));
        if (buttons.values().stream().anyMatch(button -> button.isSelected() && !button.isVisible())) {
            buttons.values().stream().filter(Node::isVisible).findFirst().ifPresent(ToggleButton::fire);
        }
    }

    /** Sets the option without reporting it as chosen. */
    public void show(T value) {
        buttons.forEach((option, button) -> button.setSelected(option.equals(value)));
    }

    /** As if the user had chosen it. */
    public void choose(T value) {
        Objects.requireNonNull(buttons.get(value)).fire();
    }
}
