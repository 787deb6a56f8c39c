package dev.capc.measure.probe;

import java.util.List;

/** The changes that the invalidation checks make to a cached prefix. */
public enum PrefixEdit {
    NEW_QUERY("A new question"),
    START("An edit at the start"),
    MIDDLE("An edit in the middle"),
    END("An edit at the end"),
    LEADING_SPACE("A space before the text"),
    TRAILING_SPACE("A space after the text");

    /** The order to try them in. A server that keeps only its last prompt then still holds all that the next edit spares. */
    static final List<PrefixEdit> LATEST_FIRST = List.of(NEW_QUERY, TRAILING_SPACE, END, MIDDLE, LEADING_SPACE, START);

    private final String label;

    PrefixEdit(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    String apply(String prefix) {
        int middle = prefix.length() / 2;
        return switch (this) {
            case NEW_QUERY -> prefix;
            case START -> "X" + prefix.substring(1);
            case MIDDLE -> prefix.substring(0, middle) + "XXXXX" + prefix.substring(middle + 5);
            case END -> prefix + " END.";
            case LEADING_SPACE -> " " + prefix;
            case TRAILING_SPACE -> prefix + " ";
        };
    }
}
