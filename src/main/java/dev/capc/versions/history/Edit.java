package dev.capc.versions.history;

import dev.capc.text.template.VariableValues;
import java.util.Set;

/**
 * One difference between a version and the one before.
 *
 * @param index the segment's place in that version; for a removal, the place of what followed it
 * @param line the segment's identity across versions
 * @param onlyValues the kinds of value that differ, when the wording does not
 */
public record Edit(int version, int index, int line, Kind kind, String text, Set<VariableValues.Kind> onlyValues) {
    public enum Kind {
        CHANGED,
        ADDED,
        REMOVED,
        /** A removal and an addition of the same segment in one version. */
        MOVED
    }

    /** The cache breaks at the earlier of the two places. */
    public Edit movedTo(Edit other) {
        return new Edit(version, Math.min(index, other.index), line, Kind.MOVED, text, Set.of());
    }
}
