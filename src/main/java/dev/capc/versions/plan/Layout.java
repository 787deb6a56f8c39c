package dev.capc.versions.plan;

/** The five ways to send a changing prompt that are compared. */
public enum Layout {
    UNCACHED("uncached", "Uncached"),
    CACHE_ALL("cacheAll", "Cache all"),
    PAPER_PREFIX("paperPrefix", "The paper's prefix"),
    PLANNED("planned", "Planned"),
    REORDERED("reordered", "Reordered");

    private final String key;
    private final String label;

    Layout(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** Whether we choose its breakpoints, and may compress its stable part. */
    public boolean isPlan() {
        return this == PLANNED || this == REORDERED;
    }
}
