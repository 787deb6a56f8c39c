package dev.capc.workspace.store;

import dev.capc.traffic.TrafficSetup;
import dev.capc.traffic.WhatIfChanges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Traffic pane. */
public record StoredLogs(
        List<StoredFile> logs,
        boolean follow,
        StoredWhatIfChanges changes,
        @Nullable StoredFile earlier,
        @Nullable StoredFile plan) {
    public static StoredLogs of(TrafficSetup setup) {
        return new StoredLogs(
                setup.logs().stream().map(StoredFile::of).toList(),
                setup.follow(),
                StoredWhatIfChanges.of(setup.changes()),
                setup.earlier() == null ? null : StoredFile.of(setup.earlier()),
                setup.plan() == null ? null : StoredFile.of(setup.plan()));
    }

    public TrafficSetup toDomain() {
        return new TrafficSetup(
                logs.stream().map(StoredFile::toDomain).toList(),
                follow,
                changes.toDomain(),
                earlier == null ? null : earlier.toDomain(),
                plan == null ? null : plan.toDomain());
    }

    record StoredWhatIfChanges(double ratio, String ttl, WhatIfChanges.Breakpoints breakpoints, String model) {
        static StoredWhatIfChanges of(WhatIfChanges changes) {
            return new StoredWhatIfChanges(changes.ratio(), changes.ttl(), changes.breakpoints(), changes.model());
        }

        WhatIfChanges toDomain() {
            return new WhatIfChanges(ratio, ttl, breakpoints, model);
        }
    }
}
