package dev.capc.gui;

import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hands each opened or dropped file to the pane that recognises it. */
record FileRouter(Session session, List<WorkPane> panes) {
    void open(List<Path> files) {
        session.tasks()
                .run(
                        "Opening",
                        progress -> files.stream()
                                .collect(Collectors.groupingBy(this::owner, LinkedHashMap::new, Collectors.toList())),
                        byPane -> byPane.forEach(WorkPane::open));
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
