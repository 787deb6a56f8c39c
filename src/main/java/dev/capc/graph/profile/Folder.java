package dev.capc.graph.profile;

/**
 * One line of a profile. Each node belongs to exactly one.
 *
 * @param path a folder; {@code folder/*} for the files directly in one; or a name in brackets for scattered files
 * @param advised what the profile chose, for {@code reason}
 * @param use what is in force, once the user has had their say
 */
public record Folder(String path, Kind kind, int nodes, FolderUse advised, String reason, FolderUse use) {
    public enum Kind {
        SOURCE,
        NOISE,
        TRANSLATION,
        NO_FILE
    }

    public String explanation() {
        return use == advised ? reason : "Your choice. The profile advises “" + advised.label() + "”: " + reason;
    }
}
