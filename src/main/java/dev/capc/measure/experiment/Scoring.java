package dev.capc.measure.experiment;

/** How an answer got its score. */
public enum Scoring {
    GOLD(
            "gold answers",
            "A gold answer counts as given when the reply has all its words; one of over 8 words scores the share of them."),
    TOOLS(
            "tool overlap",
            "Tool calls score the overlap (intersection over union) with the gold tools, or else with Vanilla's."),
    JUDGE(
            "model-judged",
            "A judge model compared each answer with Vanilla's three times, and the median counts. Vanilla scores 100% on those by definition.");

    private final String label;
    private final String meaning;

    Scoring(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    public String label() {
        return label;
    }

    public String meaning() {
        return meaning;
    }
}
