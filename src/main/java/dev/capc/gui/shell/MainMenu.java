package dev.capc.gui.shell;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.report.Glossary;
import dev.capc.workspace.AppFolders;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.VBox;

/** The menus and their shortcuts. */
record MainMenu(
        Session session, List<WorkPane> panes, WorkspaceActions workspace, WindowLayout layout, Commands commands) {
    /** What the menus ask of the window itself. */
    record Commands(OpenActions open, Runnable find, Runnable report, Runnable present, Runnable quit) {}

    MenuBar create() {
        MenuBar bar = new MenuBar(
                file(),
                edit(),
                view(),
                new Menu("_Help", null, Ui.item("Words used here", this::glossary), Ui.item("About", this::about)));
        bar.setUseSystemMenuBar(true);
        return bar;
    }

    private Menu file() {
        Menu recent = new Menu("Open recent");
        Menu file = new Menu(
                "_File",
                null,
                item("New workspace", "Shortcut+N", workspace::startNew),
                item("Open…", "Shortcut+O", commands.open::chooseFiles),
                recent,
                new SeparatorMenuItem(),
                item("Save workspace", "Shortcut+S", () -> workspace.save(() -> {})),
                item("Save workspace as…", "Shortcut+Shift+S", () -> workspace.saveAs(() -> {})),
                item("Export report…", "Shortcut+E", commands.report),
                new SeparatorMenuItem(),
                item("Quit", "Shortcut+Q", commands.quit));
        file.getItems().addAll(2, commands.open.others());
        file.setOnShowing(event -> {
            recent.getItems()
                    .setAll(layout.recent().stream()
                            .map(path ->
                                    Ui.item(path, () -> commands.open.router().open(List.of(Path.of(path)))))
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        });
        return file;
    }

    private Menu edit() {
        MenuItem undo = item("Undo", "Shortcut+Z", session::undo);
        MenuItem redo = item("Redo", "Shortcut+Shift+Z", session::redo);
        session.watch(changed -> {
            undo.setDisable(!session.canUndo());
            redo.setDisable(!session.canRedo());
        });
        return new Menu(
                "_Edit",
                null,
                undo,
                redo,
                new SeparatorMenuItem(),
                item("Paste as a document", "Shortcut+Shift+V", commands.open.documents()::paste),
                item("Find in the text", "Shortcut+F", commands.find));
    }

    private Menu view() {
        Menu view = new Menu("_View");
        for (WorkPane pane : panes) {
            view.getItems()
                    .add(item(
                            pane.id().title(),
                            "Shortcut+" + (panes.indexOf(pane) + 1),
                            () -> session.pane().set(pane.id())));
        }
        view.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        check("Sources", "Shortcut+Shift+L", layout.showSources),
                        check("Scenario", "Shortcut+Shift+R", layout.showScenario),
                        check("Dark", "Shortcut+Shift+D", session.dark()),
                        new SeparatorMenuItem(),
                        item("Present", "F5", commands.present));
        return view;
    }

    private void glossary() {
        VBox terms = Ui.column("");
        Glossary.terms()
                .forEach((term, meaning) -> terms.getChildren()
                        .add(Ui.row(
                                "fill",
                                Ui.width(110, Ui.label(term, "strong")),
                                Ui.width(480, Ui.wrapped(meaning, "")))));
        Dialogs.create(session, "Words used here", terms, ButtonType.CLOSE).show();
    }

    private void about() {
        Dialogs.create(
                        session,
                        "About",
                        Ui.column(
                                "form",
                                Ui.label(AppFolders.nameAndVersion(), "headline"),
                                Ui.wrapped(
                                        "Built on Yan Song, “Cache-Aware Prompt Compression: A Two-Tier Cost Model for LLM API Caching” (2026).",
                                        "")),
                        ButtonType.CLOSE)
                .show();
    }

    private static MenuItem item(String text, String shortcut, Runnable action) {
        MenuItem item = Ui.item(text, action);
        item.setAccelerator(KeyCombination.keyCombination(shortcut));
        return item;
    }

    private static MenuItem check(String text, String shortcut, BooleanProperty value) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setAccelerator(KeyCombination.keyCombination(shortcut));
        item.selectedProperty().bindBidirectional(value);
        return item;
    }
}
