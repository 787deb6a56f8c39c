package dev.capc.gui.shell;

import dev.capc.document.PreparedPrompts;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.export.ReportPart;
import dev.capc.report.export.WorkspaceReport;
import dev.capc.workspace.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;

/** Exports a report about the selected source. It asks before it includes any other. */
record ReportAction(Session session, PreparedPrompts subjects) {
    void export() {
        Workspace workspace = session.workspace();
        List<ReportPart> open =
                new ArrayList<>(ReportPart.of(workspace, session.pane().get().shows()));
        if (open.contains(ReportPart.LOG)) {
            open.add(ReportPart.LOG_TEXT);
        }
        if (open.isEmpty()) {
            session.notices().info("Open something to report on first.");
        } else if (open.size() == 1) {
            write(workspace, open);
        } else {
            ask(workspace, open);
        }
    }

    private void ask(Workspace workspace, List<ReportPart> open) {
        VBox form = Ui.column(
                "",
                Ui.wrapped(
                        "The report is about " + open.get(0).nameIn(workspace).orElseThrow() + ".", "strong"),
                Ui.label("Also include:", "muted"));
        Map<ReportPart, CheckBox> others = new LinkedHashMap<>();
        for (ReportPart part : open.subList(1, open.size())) {
            CheckBox box = new CheckBox(part.nameIn(workspace).orElseThrow());
            box.setMnemonicParsing(false);
            others.put(part, box);
        }
        form.getChildren().addAll(others.values());
        Dialogs.form(session, "Report", form, "Export…", () -> {
            List<ReportPart> chosen = open.stream()
                    .filter(part ->
                            !others.containsKey(part) || others.get(part).isSelected())
                    .toList();
            // Later, so that the file dialog does not open under this one.
            Platform.runLater(() -> write(workspace, chosen));
        });
    }

    private void write(Workspace workspace, List<ReportPart> parts) {
        session.exportBytes(
                "Report.html",
                progress -> new WorkspaceReport(workspace, parts, subjects, progress)
                        .html()
                        .getBytes(StandardCharsets.UTF_8));
    }
}
