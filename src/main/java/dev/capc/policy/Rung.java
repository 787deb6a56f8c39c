package dev.capc.policy;

/** The steps of the ladder, in the order in which they are climbed. New ones go at the end. */
public enum Rung {
    TODAY("today", 0),
    LOSSLESS("lossless", 1e-6),
    TIDIED("tidied", 0.01),
    COMPRESSED("compressed", 0.1),
    /** A conversation carries less of its past. */
    CONTEXT("context", 0.1),
    /** Tools leave the prefix until the model searches for them. */
    DEFERRED("deferred", 0.2),
    /** Never on the ladder: it compares prices and not answers, so it shares no figure with another policy. */
    OTHER_MODEL("otherModel", Double.POSITIVE_INFINITY);

    private final String key;
    private final double leastSaving;

    Rung(String key, double leastSaving) {
        this.key = key;
        this.leastSaving = leastSaving;
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    /** The share of the cost before it that a step must save to be worth its work and risk. */
    public double leastSaving() {
        return leastSaving;
    }

    /** Whether every plan shows it, even with nothing to gain. */
    public boolean alwaysShown() {
        return compareTo(COMPRESSED) <= 0;
    }
}
