package dev.capc.traffic;

import dev.capc.support.io.FileReference;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * The traffic logs of a workspace, kept by reference, and the what-if that is tried on them.
 *
 * @param follow whether the logs are read again as they grow
 */
public record TrafficSetup(List<FileReference> logs, boolean follow, WhatIfChanges changes) {
    public static final TrafficSetup NONE = new TrafficSetup(List.of(), false, WhatIfChanges.DEFAULT);

    public TrafficSetup {
        logs = List.copyOf(logs);
        Objects.requireNonNull(changes);
    }

    public TrafficSetup editFiles(UnaryOperator<FileReference> change) {
        return withLogs(logs.stream().map(change).toList());
    }

    public TrafficSetup withLogs(List<FileReference> changed) {
        return new TrafficSetup(changed, follow, changes);
    }

    public TrafficSetup withFollow(boolean changed) {
        return new TrafficSetup(logs, changed, changes);
    }

    public TrafficSetup editChanges(UnaryOperator<WhatIfChanges> change) {
        return new TrafficSetup(logs, follow, change.apply(changes));
    }
}
