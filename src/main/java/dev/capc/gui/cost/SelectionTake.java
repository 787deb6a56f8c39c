package dev.capc.gui.cost;

import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Choice;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.kit.KitAction;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.SliderWords;
import dev.capc.report.tools.ToolWords;
import dev.capc.support.NumberFormats;
import dev.capc.tools.Loadout;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.control.SeparatorMenuItem;

/** Fills the Cost pane's Take button with the forms in which the selected point can be shipped. */
final class SelectionTake {
    private final TakeButton button = new TakeButton("take-advice", "");
    private final Session session;
    private final CostModel model;

    /** What the menu's items depend on. They are made anew only when it changes. */
    private List<Object> filledFor = List.of();

    SelectionTake(Session session, CostModel model) {
        this.session = session;
        this.model = model;
    }

    TakeButton button() {
        return button;
    }

    void show(CostModel.Shown shown) {
        Optional<AdvisedPrompt> prompt = promptOf(shown);
        button.gives(
                prompt.isEmpty()
                        ? "the advised plan"
                        : Optional.ofNullable(shown.tools())
                                .map(ToolWords::taken)
                                .orElseGet(() -> SliderWords.taken(shown.analysis(), shown.selected())));
        List<Object> kind = List.of(
                prompt.map(AdvisedPrompt::needsKit),
                prompt.map(AdvisedPrompt::formats),
                shown.choice().loadout() != null);
        if (!kind.equals(filledFor)) {
            filledFor = kind;
            button.getItems().clear();
            prompt.ifPresent(this::fill);
            button.getItems()
                    .addAll(TakeAwayMenu.plan(
                            session, () -> settled().map(now -> now.analysis().planOf(now.choice()))));
        }
    }

    private static Optional<AdvisedPrompt> promptOf(CostModel.Shown shown) {
        Choice choice = shown.choice();
        return shown.analysis().subject() instanceof PreparedDocument document
                        && choice.outcome().fits()
                ? Optional.of(new AdvisedPrompt(document, choice))
                : Optional.empty();
    }

    /** Empty while the figures are being worked out anew. */
    private Optional<CostModel.Shown> settled() {
        Optional<CostModel.Shown> shown = model.shown().result().filter(result -> model.isCurrent(result.analysis()));
        if (shown.isEmpty()) {
            session.notices().info("The figures are still being worked out. Take it when they are done.");
        }
        return shown;
    }

    private Optional<AdvisedPrompt> current() {
        return settled().flatMap(SelectionTake::promptOf);
    }

    private void fill(AdvisedPrompt shown) {
        boolean defers = shown.choice().loadout() != null;
        if (!shown.needsKit()) {
            TakeAwayMenu.fill(
                    button,
                    session,
                    this::current,
                    TakeAwayMenu.requests(session, shown.formats(), SelectionTake::fileName, AdvisedPrompt::request),
                    defers
                            ? List.of()
                            : List.of(new TakeAwayMenu.Form<>(
                                    "text",
                                    prompt -> fileName(prompt, "txt"),
                                    prompt -> prompt.export().text())));
        }
        if (shown.needsKit() || defers) {
            button.getItems()
                    .add(Ui.item(
                            "Save the kit, for Python and JavaScript…",
                            () -> current().ifPresent(this::saveKit)));
        }
        button.getItems().add(new SeparatorMenuItem());
    }

    private void saveKit(AdvisedPrompt prompt) {
        Choice choice = prompt.choice();
        Loadout loadout = choice.loadout();
        if (loadout == null) {
            KitAction.take(
                    session,
                    prompt.document(),
                    choice.scenario(),
                    choice.strategy(),
                    choice.outcome().ratio());
        } else {
            KitAction.take(
                    session, Objects.requireNonNull(prompt.document().setup().source()), loadout);
        }
    }

    private static String fileName(AdvisedPrompt prompt, String ending) {
        Choice choice = prompt.choice();
        return prompt.document().setup().name().replaceFirst("\\.\\w+$", "")
                + (choice.strategy().compresses()
                        ? "-r" + NumberFormats.ratio(choice.outcome().ratio())
                        : choice.loadout() != null ? "-deferred" : choice.tidied() ? "-tidied" : "-whole")
                + "." + ending;
    }
}
