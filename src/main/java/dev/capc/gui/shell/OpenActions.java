package dev.capc.gui.shell;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.Session;
import java.util.List;
import javafx.scene.control.MenuItem;

/** The one Open, which detects a file's kind, and the few sources that a file dialog cannot give. */
record OpenActions(Session session, FileRouter router, DocumentActions documents) {
    void chooseFiles() {
        router.open(session.picker().openMany("Open documents, questions, logs, a graph, results or a workspace"));
    }

    List<MenuItem> others() {
        return List.of(
                Ui.item(
                        "Open a folder…",
                        () -> router.open(session.picker().folder("Open a folder").stream()
                                .toList())),
                Ui.item("Open the clipboard's text", documents::paste),
                Ui.item("Enter a token count…", documents::askForTokens));
    }
}
