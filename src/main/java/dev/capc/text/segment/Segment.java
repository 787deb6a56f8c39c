package dev.capc.text.segment;

/**
 * The smallest passage that is kept or dropped. It ends with the white space that follows it.
 *
 * @param parent the earlier segment without which this one makes no sense (its heading, its table's header, the
 *     opening line of its class), or {@link #NO_PARENT}
 */
public record Segment(int start, int end, Kind kind, int parent) {
    public static final int NO_PARENT = -1;

    public enum Kind {
        SENTENCE,
        LIST_ITEM,
        TABLE_ROW,
        CODE,
        /** The settings between two rules at the top of a file. */
        FRONT_MATTER,
        /** Opens a section, table, class or pair of tags, and is kept whenever something inside is. */
        HEADING,
        /** Closes what its parent opened, and is kept exactly when the parent is. */
        CLOSER,
        /** Needed for the text to stay valid, so never dropped. */
        STRUCTURE;

        /** Whether it is ranked on its own merits, rather than following other segments. */
        public boolean isContent() {
            return this != HEADING && this != CLOSER && this != STRUCTURE;
        }
    }
}
