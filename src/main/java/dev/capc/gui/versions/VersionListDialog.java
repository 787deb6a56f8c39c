package dev.capc.gui.versions;

import dev.capc.boundary.load.Version;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import java.util.Collections;
import javafx.collections.FXCollections;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Lets the user reorder versions and switch them off. */
final class VersionListDialog {
    private final ListView<Version> list = Ui.id(
            "version-list",
            Ui.styled(Ui.named(new ListView<>(), "Versions, oldest first. Space switches one on or off"), "dense"));

    private VersionListDialog() {}

    static void show(Session session) {
        VersionListDialog dialog = new VersionListDialog();
        ListView<Version> list = dialog.list;
        list.getItems().setAll(session.workspace().versions().versions());
        list.setCellFactory(ignored -> dialog.new VersionCell());
        list.setPrefHeight(340);
        list.getSelectionModel().selectFirst();
        list.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.SPACE) {
                dialog.toggle(list.getSelectionModel().getSelectedIndex());
            }
        });
        Dialogs.form(
                session,
                "Choose versions",
                Ui.column(
                        "",
                        Ui.label("Oldest first. Only the ticked ones are analysed.", "muted"),
                        list,
                        Ui.row(
                                "",
                                Ui.button("Earlier", Feather.ARROW_UP, () -> dialog.shift(-1)),
                                Ui.button("Later", Feather.ARROW_DOWN, () -> dialog.shift(1)),
                                Ui.spacer(),
                                Ui.button("Reverse all", () -> FXCollections.reverse(list.getItems())))),
                "Use these",
                () -> session.edit(workspace -> workspace.editVersions(setup -> setup.withVersions(list.getItems()))));
    }

    private void shift(int by) {
        int from = list.getSelectionModel().getSelectedIndex();
        if (from >= 0 && from + by >= 0 && from + by < list.getItems().size()) {
            Collections.swap(list.getItems(), from, from + by);
            list.getSelectionModel().clearAndSelect(from + by);
        }
    }

    private void toggle(int index) {
        if (index >= 0) {
            Version version = list.getItems().get(index);
            list.getItems().set(index, new Version(version.name(), version.text(), !version.included()));
            list.getSelectionModel().clearAndSelect(index);
        }
    }

    private final class VersionCell extends ListCell<Version> {
        private final CheckBox box = new CheckBox();

        VersionCell() {
            box.setFocusTraversable(false);
            box.setOnAction(event -> toggle(getIndex()));
        }

        @Override
        protected void updateItem(@Nullable Version version, boolean empty) {
            super.updateItem(version, empty);
            setText(empty || version == null ? null : version.name());
            setGraphic(getText() == null ? null : Ui.named(box, "Include " + getText()));
            box.setSelected(version != null && version.included());
        }
    }
}
