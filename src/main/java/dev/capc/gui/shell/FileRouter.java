package dev.capc.gui.shell;

import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Hands each opened or dropped file to the workspace, or to the pane that shows its kind. */
record FileRouter(Session session, List<WorkPane> panes, WorkspaceActions workspace, Consumer<Path> used) {
    void open(List<Path> files) {
        session.picker().opened(files);
        Optional<Path> saved = files.stream().filter(WorkspaceFile::recognises).findFirst();
        if (saved.isPresent()) {
            workspace.open(saved.get());
            if (files.size() > 1) {
                session.notices().problem("A workspace opens alone, so the other files were left out.");
            }
        } else if (!files.isEmpty()) {
            session.tasks()
                    .run(
                            "Opening",
                            progress -> files.stream()
                                    .collect(Collectors.groupingBy(
                                            file -> owner(file, files), LinkedHashMap::new, Collectors.toList())),
                            byPane -> byPane.forEach(WorkPane::open));
            files.forEach(used);
        }
    }

    private WorkPane owner(Path file, List<Path> all) {
        SourceKind kind = ResultsFile.isLogOfOne(file, all) ? SourceKind.RESULTS : SourceKind.of(file);
        return panes.stream()
                .filter(pane -> pane.id().shows().contains(kind))
                .findFirst()
                .orElseThrow();
    }
}
