package dev.capc.document;

/** What a quality figure rests on. None of these asks a model: they check that the answer is still in the prompt. */
public enum QualityBasis {
    QUESTIONS(
            "questions",
            "checked on your questions",
            "Whether each answer is still in the prompt. No model was asked."),
    REPLIES(
            "replies",
            "found from replies",
            "Whether the passages that past replies drew on are still in the prompt. They were found from replies, by the words that they share. No model was asked."),
    PROBES(
            "probes",
            "estimated without questions",
            "Estimated from phrases of the document that stand in for answers. Broad or reworded questions keep less. No model was asked."),
    NONE("none", "not known", "Quality cannot be known without a text to look into.");

    private final String key;
    private final String label;
    private final String explanation;

    QualityBasis(String key, String label, String explanation) {
        this.key = key;
        this.label = label;
        this.explanation = explanation;
    }

    /** Whether it rests on what the user's own users asked, as advice must. */
    public boolean isUsersOwn() {
        return this == QUESTIONS || this == REPLIES;
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public String explanation() {
        return explanation;
    }
}
