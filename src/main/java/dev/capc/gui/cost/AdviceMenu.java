package dev.capc.gui.cost;

import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Choice;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.kit.KitAction;
import dev.capc.gui.state.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.MenuButton;

/** Fills "Take the prompt" with the forms in which the advice can be shipped. */
final class AdviceMenu {
    private AdviceMenu() {}

    /** @param current empty while the advice is being worked out anew */
    static void fill(MenuButton menu, Session session, AdvisedPrompt shown, Supplier<Optional<AdvisedPrompt>> current) {
        menu.getItems().clear();
        if (shown.needsKit()) {
            menu.getItems()
                    .add(Ui.item(
                            "Save the kit, for Python and JavaScript…",
                            () -> current.get().ifPresent(advised -> saveKit(session, advised))));
            return;
        }
        List<TakeAwayMenu.Form<AdvisedPrompt>> forms = new ArrayList<>(TakeAwayMenu.requests(
                session,
                shown.formats(),
                AdviceMenu::fileName,
                (advised, format) -> advised.export().request(format, true)));
        forms.add(new TakeAwayMenu.Form<>(
                "text",
                advised -> fileName(advised, "txt"),
                advised -> advised.export().text()));
        TakeAwayMenu.fill(menu, session, current, forms);
    }

    private static void saveKit(Session session, AdvisedPrompt advised) {
        Choice choice = advised.choice();
        KitAction.take(
                session,
                advised.document(),
                choice.scenario(),
                choice.strategy(),
                choice.outcome().ratio());
    }

    private static String fileName(AdvisedPrompt advised, String ending) {
        return advised.document().setup().name().replaceFirst("\\.\\w+$", "") + "-advised." + ending;
    }
}
