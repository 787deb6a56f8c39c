package dev.capc.graph.profile;

/** What is done with the nodes of a folder. */
public enum FolderUse {
    /** In the cached index, and searched for each question. */
    KEEP("Keep"),
    /** Searched, which costs no tokens until one of its nodes is a hit. */
    SEARCH("Search only"),
    DROP("Drop");

    private final String label;

    FolderUse(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
