package dev.capc.boundary;

import java.util.ArrayList;
import java.util.List;

/** One version: its segments, and what was known of each once it had been seen. */
final class Snapshot {
    final String name;
    final List<Piece> pieces;
    /** Each segment's identity across versions. */
    final int[] lines;
    /** How often each segment had changed, and in how many versions it had stood, up to this one. */
    final int[] changes;

    final int[] seen;
    /** For each boundary of the version before, where it now lies: after the same text, or what is left of it. */
    final int[] boundaries;

    final List<Edit> edits = new ArrayList<>();

    Snapshot(String name, List<Piece> pieces, int piecesBefore) {
        this.name = name;
        this.pieces = pieces;
        lines = new int[pieces.size()];
        changes = new int[pieces.size()];
        seen = new int[pieces.size()];
        boundaries = new int[piecesBefore + 1];
    }

    int size() {
        return pieces.size();
    }
}
