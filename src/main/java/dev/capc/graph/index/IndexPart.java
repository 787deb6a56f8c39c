package dev.capc.graph.index;

/** The three kinds of entry in Layer 1, the cached index. */
public enum IndexPart {
    HUBS("Hubs", "the most linked nodes", 25, 50),
    COMMUNITIES("Communities", "groups of related nodes", 60, 100),
    EDGES("Inferred edges", "links that graphify deduced", 22, 145);

    private final String label;
    private final String meaning;
    private final int tokensEach;
    private final int paperCount;

    IndexPart(String label, String meaning, int tokensEach, int paperCount) {
        this.label = label;
        this.meaning = meaning;
        this.tokensEach = tokensEach;
        this.paperCount = paperCount;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }

    /** The paper's estimate, from which counts are solved. */
    int tokensEach() {
        return tokensEach;
    }

    /** How many the paper's index held, which sets the proportions. */
    int paperCount() {
        return paperCount;
    }
}
