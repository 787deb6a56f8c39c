package dev.capc.boundary;

/** How the sentences of different versions are matched up. */
public enum Mode {
    /** By diff, on the exact text. */
    ALIGNED("Aligned"),
    /** By position, on normalised text, as the paper does. */
    PAPER("Paper");

    private final String label;

    Mode(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
