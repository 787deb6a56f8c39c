package dev.capc.versions;

/** How the sentences of different versions are matched up. */
public enum MatchMode {
    /** By diff, on the exact text. */
    ALIGNED("Aligned"),
    /** By position, on normalised text, as the paper does. */
    PAPER("Paper");

    private final String label;

    MatchMode(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
