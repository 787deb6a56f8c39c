package dev.capc.compress;

/** How passages are ranked when the query is not known. */
public enum Method {
    COVERAGE("Cover the most facts"),
    BEGINNING("Keep the beginning");

    private final String label;

    Method(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
