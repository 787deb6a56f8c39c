package dev.capc.traffic;

import dev.capc.support.io.FileReference;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The traffic logs of a workspace, kept by reference, and what is tried on them.
 *
 * @param follow whether the logs are read again as they grow
 * @param earlier a log that they are compared with, and that is no part of their bill
 * @param plan whose prediction a comparison is held against
 */
public record TrafficSetup(
        List<FileReference> logs,
        boolean follow,
        WhatIfChanges changes,
        @Nullable FileReference earlier,
        @Nullable FileReference plan) {
    public static final TrafficSetup NONE = new TrafficSetup(List.of(), false, WhatIfChanges.DEFAULT, null, null);

    public TrafficSetup {
        logs = List.copyOf(logs);
        Objects.requireNonNull(changes);
    }

    public Stream<FileReference> files() {
        return Stream.concat(logs.stream(), Stream.of(earlier, plan).filter(Objects::nonNull));
    }

    public TrafficSetup editFiles(UnaryOperator<FileReference> change) {
        return withLogs(logs.stream().map(change).toList())
                .comparing(earlier == null ? null : change.apply(earlier), plan == null ? null : change.apply(plan));
    }

    /** What they were compared with goes with the last of the logs. */
    public TrafficSetup withLogs(List<FileReference> changed) {
        return changed.isEmpty()
                ? new TrafficSetup(changed, follow, changes, null, null)
                : new TrafficSetup(changed, follow, changes, earlier, plan);
    }

    public TrafficSetup withFollow(boolean changed) {
        return new TrafficSetup(logs, changed, changes, earlier, plan);
    }

    public TrafficSetup editChanges(UnaryOperator<WhatIfChanges> change) {
        return new TrafficSetup(logs, follow, change.apply(changes), earlier, plan);
    }

    /** An earlier log that is open beside others leaves them. */
    public TrafficSetup comparing(@Nullable FileReference newEarlier, @Nullable FileReference newPlan) {
        return new TrafficSetup(
                logs.stream()
                        .filter(log -> logs.size() == 1
                                || newEarlier == null
                                || !log.path().equals(newEarlier.path()))
                        .toList(),
                follow,
                changes,
                newEarlier,
                newPlan);
    }
}
