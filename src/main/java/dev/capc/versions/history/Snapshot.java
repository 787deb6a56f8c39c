package dev.capc.versions.history;

import java.util.ArrayList;
import java.util.List;

/** One version: its segments, and what was known of each once it had been seen. */
public final class Snapshot {
    /** Its place in the history. */
    public final int index;

    public final List<SegmentText> pieces;
    /** Each segment's identity across versions. */
    public final int[] lines;
    /** How often each segment had changed, and in how many versions it had stood, up to this one. */
    public final int[] changes;

    public final int[] seen;
    /** For each boundary of the version before, where it now lies: after the same text, or what is left of it. */
    public final int[] boundaries;

    public final List<Edit> edits = new ArrayList<>();

    Snapshot(int index, List<SegmentText> pieces, int piecesBefore) {
        this.index = index;
        this.pieces = pieces;
        lines = new int[pieces.size()];
        changes = new int[pieces.size()];
        seen = new int[pieces.size()];
        boundaries = new int[piecesBefore + 1];
    }

    public int size() {
        return pieces.size();
    }
}
