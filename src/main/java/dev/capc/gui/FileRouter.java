package dev.capc.gui;

import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hands each opened or dropped file to the workspace, or to the pane that recognises it. */
record FileRouter(Session session, List<WorkPane> panes, WorkspaceActions workspace, Consumer<Path> used) {
    void open(List<Path> files) {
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
                                            this::owner, LinkedHashMap::new, Collectors.toList())),
                            byPane -> byPane.forEach(WorkPane::open));
            files.forEach(used);
        }
    }

    /** Later panes are the more particular, so they are asked first. */
    private WorkPane owner(Path file) {
        return IntStream.iterate(panes.size() - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(panes::get)
                .filter(pane -> pane.recognises(file))
                .findFirst()
                .orElseThrow();
    }
}
