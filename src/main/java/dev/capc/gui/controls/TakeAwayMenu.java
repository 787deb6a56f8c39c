package dev.capc.gui.controls;

import dev.capc.gui.state.Session;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;

/** Fills a menu with "Copy" and "Save" for each form in which a result can be taken away. */
public final class TakeAwayMenu {
    /** @param content runs off the FX thread */
    public record Form<T>(String name, Function<T, String> fileName, Function<T, String> content) {}

    private TakeAwayMenu() {}

    public static <T> void fill(MenuButton menu, Session session, Supplier<Optional<T>> current, List<Form<T>> forms) {
        forms.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Copy " + form.name,
                        () -> current.get()
                                .ifPresent(result ->
                                        session.copy("the " + form.name, () -> form.content.apply(result))))));
        menu.getItems().add(new SeparatorMenuItem());
        forms.forEach(form -> menu.getItems()
                .add(Ui.item(
                        "Save " + form.name + "…",
                        () -> current.get()
                                .ifPresent(result -> session.export(
                                        form.fileName.apply(result), () -> form.content.apply(result))))));
    }
}
