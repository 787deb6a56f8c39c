package dev.capc.gui.text;

import dev.capc.compress.Method;
import dev.capc.compress.role.RoleChoice;
import dev.capc.document.review.RoleSection;
import dev.capc.gui.controls.Ui;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import org.jspecify.annotations.Nullable;

/** Each section with its role, which can be changed. */
final class RolesTab extends SideTab {
    private final TextModel text;
    private final Label shares = Ui.id("role-shares", Ui.wrapped("", "card-title"));
    private final SideList<RoleSection> list;
    private final Button reset;
    private final ComboBox<Method> method;
    private @Nullable MarkedText shown;

    RolesTab(TextModel text) {
        this.text = text;
        list = new SideList<>(
                "sections",
                "Sections and their roles",
                section -> NumberFormats.excerpt(
                        Objects.requireNonNull(shown)
                                .document()
                                .prompt()
                                .oneLine(section.first())
                                .replaceFirst("^#++ ", ""),
                        38),
                this::menuFor);
        list.onChosen(section -> section.ifPresent(found -> text.reveal(found.first(), found.end() - 1)));
        MenuButton all = Ui.id(
                "all-roles",
                RoleMenu.create(
                        "Set all",
                        role -> text.edit(setup -> setup.withMarks(setup.marks().with(RoleChoice.forAll(role))))));
        reset = Ui.button(
                "As detected",
                () -> text.edit(setup -> setup.withMarks(setup.marks().withoutRoles())));
        method = Ui.grow(
                Ui.choice("Ranking method", Method::label, chosen -> text.edit(setup -> setup.withMethod(chosen))));
        getChildren()
                .addAll(
                        shares,
                        Ui.wrapped(
                                "Instructions keep their rules. Examples stay or go whole. Reference is ranked passage by passage.",
                                "muted small"),
                        Ui.grow(list),
                        Ui.row("tight", all, reset),
                        Ui.row("", Ui.rigid(Ui.label("Ranking", "")), method));
    }

    private Node menuFor(RoleSection section) {
        return Ui.styled(
                RoleMenu.create(
                        section.role().label(),
                        role -> text.edit(setup -> Objects.requireNonNull(shown)
                                .stretch(section.first(), section.end())
                                .giving(setup, role))),
                "small role " + section.role().name().toLowerCase(Locale.ROOT));
    }

    @Override
    void clear() {
        list.show(List.of());
        shown = null;
    }

    @Override
    void show(MarkedText marked) {
        Ui.offer(method, List.of(Method.values()), marked.document().setup().method());
        if (shown != null && shown.outline().rules().equals(marked.outline().rules())) {
            return;
        }
        if (shown != null
                && !shown.document().document().equals(marked.document().document())) {
            clear();
        }
        shown = marked;
        shares.setText(
                marked.outline().sections().isEmpty()
                        ? "Nothing here can be shortened"
                        : "Read as " + marked.outline().shares());
        list.show(marked.outline().sections());
        reset.setDisable(marked.document().setup().marks().roles().isEmpty());
    }
}
