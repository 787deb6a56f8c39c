package dev.capc.gui.text;

import dev.capc.compress.role.Role;
import dev.capc.gui.controls.Ui;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.MenuButton;

/** A button that offers the three roles. */
final class RoleMenu {
    private RoleMenu() {}

    static MenuButton create(String label, Consumer<Role> chosen) {
        MenuButton menu = Ui.rigid(new MenuButton(label));
        Stream.of(Role.values()).forEach(role -> menu.getItems().add(Ui.item(role.label(), () -> chosen.accept(role))));
        return menu;
    }
}
