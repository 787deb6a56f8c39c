package dev.capc.gui.text;

import dev.capc.document.RankedPrompt;
import dev.capc.gui.controls.Ui;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Every passage of instructions that the present ratio drops. */
final class InstructionsTab extends SideTab {
    private final Label heading = Ui.id("dropped-heading", Ui.wrapped("", "card-title"));
    private final SideList<Integer> list;
    private final Button pinAll;
    private @Nullable RankedPrompt prompt;

    InstructionsTab(TextModel text) {
        list = new SideList<>(
                "dropped-instructions",
                "Dropped instructions",
                segment -> NumberFormats.excerpt(Objects.requireNonNull(prompt).oneLine(segment), 400),
                segment -> null);
        Button pin = Ui.button(
                "Pin it", Feather.ANCHOR, () -> list.chosen().map(List::of).ifPresent(text::pin));
        pinAll = Ui.button("Pin all", () -> text.pin(List.copyOf(list.getItems())));
        list.onChosen(segment -> {
            pin.setDisable(segment.isEmpty());
            segment.ifPresent(found -> text.reveal(found, found));
        });
        getChildren()
                .addAll(
                        heading,
                        Ui.wrapped(
                                "Rules stay at any ratio, unless you drop them. What reads as background may go: pin any that the model needs.",
                                "muted small"),
                        Ui.grow(list),
                        Ui.row("tight", pin, pinAll));
    }

    @Override
    void clear() {
        list.show(List.of());
        prompt = null;
    }

    @Override
    void show(MarkedText marked) {
        if (!marked.document().prompt().equals(prompt)) {
            clear();
            prompt = marked.document().prompt();
        }
        List<Integer> dropped = marked.preview().droppedInstructions();
        heading.setText(
                dropped.isEmpty()
                        ? "No instruction is dropped"
                        : NumberFormats.count(dropped.size(), "instruction") + " dropped");
        list.show(dropped);
        pinAll.setDisable(dropped.isEmpty());
    }
}
