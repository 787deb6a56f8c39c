package dev.capc.gui.versions;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.versions.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javafx.collections.FXCollections;
import org.controlsfx.control.CheckListView;
import org.kordamp.ikonli.feather.Feather;

/** Lets the user reorder versions and switch them off. */
final class VersionListDialog {
    private final List<Version> versions;
    private final CheckListView<String> list = Ui.id(
            "version-list",
            Ui.styled(
                    Ui.named(new CheckListView<>(), "Versions, oldest first. Space switches one on or off"), "dense"));

    private VersionListDialog(List<Version> versions) {
        this.versions = new ArrayList<>(versions);
    }

    static void show(Session session) {
        VersionListDialog dialog =
                new VersionListDialog(session.workspace().versions().versions());
        dialog.list.setPrefHeight(340);
        dialog.fill(0);
        Dialogs.form(
                session,
                "Choose versions",
                Ui.column(
                        "",
                        Ui.label("Oldest first. Only the ticked ones are analysed.", "muted"),
                        dialog.list,
                        Ui.row(
                                "",
                                Ui.button("Earlier", Feather.ARROW_UP, () -> dialog.shift(-1)),
                                Ui.button("Later", Feather.ARROW_DOWN, () -> dialog.shift(1)),
                                Ui.spacer(),
                                Ui.button("Reverse all", dialog::reverse))),
                "Use these",
                () -> {
                    dialog.readTicks();
                    session.edit(workspace -> workspace.editVersions(setup -> setup.withVersions(dialog.versions)));
                });
    }

    /** Numbered, since the list tells its items apart by their text and two versions may share a name. */
    private void fill(int selected) {
        list.setItems(FXCollections.observableArrayList(IntStream.range(0, versions.size())
                .mapToObj(i -> (i + 1) + ". " + versions.get(i).name())
                .toList()));
        list.getCheckModel()
                .checkIndices(IntStream.range(0, versions.size())
                        .filter(i -> versions.get(i).included())
                        .toArray());
        list.getSelectionModel().clearAndSelect(selected);
    }

    private void readTicks() {
        IntStream.range(0, versions.size())
                .forEach(i -> versions.set(
                        i, versions.get(i).withIncluded(list.getCheckModel().isChecked(i))));
    }

    private void shift(int by) {
        int from = list.getSelectionModel().getSelectedIndex();
        if (from >= 0 && from + by >= 0 && from + by < versions.size()) {
            readTicks();
            Collections.swap(versions, from, from + by);
            fill(from + by);
        }
    }

    private void reverse() {
        readTicks();
        Collections.reverse(versions);
        fill(0);
    }
}
