package dev.capc.compress.role;

/** What a part of a prompt is for, which decides how it may be shortened. */
public enum Role {
    /** Its rules stay at any ratio. */
    INSTRUCTIONS("Instructions"),
    /** Ranked passage by passage. */
    REFERENCE("Reference"),
    /** Each goes whole or stays whole. */
    EXAMPLES("Examples");

    private final String label;

    Role(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
