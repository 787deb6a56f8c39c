package dev.capc.gui.text;

import dev.capc.document.review.LeftOutGroup;
import dev.capc.gui.controls.Ui;
import java.util.List;
import java.util.Objects;
import javafx.scene.control.Button;
import org.kordamp.ikonli.feather.Feather;

/** What the reader set aside from a web page or a PDF, which can be put back. */
final class LeftOutTab extends SideTab {
    private final SideList<LeftOutGroup> list =
            new SideList<>("left-out", "Text that was left out", LeftOutGroup::words, group -> null);

    LeftOutTab(TextModel text) {
        Button back = Ui.button(
                "Put back",
                Feather.CORNER_UP_LEFT,
                () -> list.chosen().ifPresent(group -> text.edit(group::puttingBack)));
        Button all = Ui.button(
                "Put all back",
                () -> text.edit(setup ->
                        new LeftOutGroup(Objects.requireNonNull(setup.source()).leftOut()).puttingBack(setup)));
        list.onChosen(group -> back.setDisable(group.isEmpty()));
        getChildren()
                .addAll(
                        Ui.label("Not part of the content", "card-title"),
                        Ui.wrapped(
                                "These stood around the text in the file. No figure counts them until they are put back.",
                                "muted small"),
                        Ui.grow(list),
                        Ui.row("tight", back, all));
    }

    @Override
    void clear() {
        list.show(List.of());
    }

    @Override
    void show(MarkedText marked) {
        list.show(marked.outline().leftOut());
    }
}
