package dev.capc.graph.profile;

import dev.capc.graph.read.SourcePaths;
import java.util.Objects;

/** The user's own choice for a folder of the profile, or for all that lie under a path. */
public record FolderRule(String path, FolderUse use) {
    public FolderRule {
        path = SourcePaths.tidy(path);
        Objects.requireNonNull(use);
    }

    boolean covers(String folder) {
        return folder.equals(path) || folder.startsWith(path + "/");
    }
}
