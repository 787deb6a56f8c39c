package dev.capc.gui.text;

import dev.capc.compress.KeepRules;
import dev.capc.compress.Marks;
import dev.capc.document.review.Stretch;
import dev.capc.gui.controls.Ui;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** What can be done with the selected passages: their role, and pinning or dropping them. */
final class MarkBar extends HBox {
    private final TextModel text;
    private final MenuButton role;
    private final ToggleButton pin = button("Pin", Feather.ANCHOR, "Always keep the selection (P)", Marks.Mark.PINNED);
    private final ToggleButton drop = button("Drop", Feather.SLASH, "Never keep the selection (D)", Marks.Mark.DROPPED);

    MarkBar(TextModel text) {
        this.text = text;
        role = Ui.id(
                "role",
                RoleMenu.create(
                        "Role",
                        chosen -> text.selection()
                                .ifPresent(stretch -> text.edit(
                                        setup -> stretch.withSections().giving(setup, chosen)))));
        role.setTooltip(new Tooltip("The role of the selection. A heading takes its section with it"));
        text.view()
                .addEventHandler(
                        KeyEvent.KEY_PRESSED,
                        event -> Optional.ofNullable(
                                        Map.of(KeyCode.P, pin, KeyCode.D, drop).get(event.getCode()))
                                .filter(button -> !event.isShortcutDown())
                                .ifPresent(ToggleButton::fire));
        text.onSelection(this::show);
        getStyleClass().addAll("row", "tight");
        getChildren().addAll(role, pin, drop);
        setMinWidth(USE_PREF_SIZE);
        setDisable(true);
        visibleProperty().bind(disabledProperty().not());
        managedProperty().bind(visibleProperty());
    }

    private ToggleButton button(String name, Ikon icon, String help, Marks.Mark mark) {
        ToggleButton button = Ui.rigid(new ToggleButton(name, new FontIcon(icon)));
        button.setTooltip(new Tooltip(help));
        button.setOnAction(event -> text.selection()
                .ifPresent(stretch ->
                        text.edit(setup -> stretch.marking(setup, button.isSelected() ? mark : Marks.Mark.NONE))));
        return button;
    }

    private void show() {
        Optional<Integer> first = text.selection().map(Stretch::first);
        Optional<KeepRules> rules = text.marked().map(marked -> marked.outline().rules());
        Marks.Mark mark = first.flatMap(segment -> rules.map(known -> known.mark(segment)))
                .orElse(Marks.Mark.NONE);
        setDisable(first.isEmpty());
        role.setText(
                first.flatMap(segment -> rules.map(known -> known.role(segment).label()))
                        .orElse("Role"));
        pin.setSelected(mark == Marks.Mark.PINNED);
        drop.setSelected(mark == Marks.Mark.DROPPED);
    }
}
