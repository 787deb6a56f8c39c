package dev.capc.versions.history;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** Matches each segment of a version to the one that it continues in the version before. */
final class Alignment {
    static final int NEW = -1;

    private static final double LEAST_SIMILARITY = 0.4;
    /** How far ahead a rewritten segment's original is looked for. */
    private static final int WINDOW = 12;

    private final List<SegmentText> before;
    private final List<SegmentText> after;
    private final int[] origins;
    private final WordOverlap overlap;

    private static final class Bodies extends Sequence {
        final List<SegmentText> pieces;

        Bodies(List<SegmentText> pieces) {
            this.pieces = pieces;
        }

        @Override
        public int size() {
            return pieces.size();
        }
    }

    private static final class ByBody extends SequenceComparator<Bodies> {
        @Override
        public boolean equals(Bodies a, int i, Bodies b, int j) {
            return a.pieces.get(i).body().equals(b.pieces.get(j).body());
        }

        @Override
        public int hash(Bodies bodies, int i) {
            return bodies.pieces.get(i).body().hashCode();
        }
    }

    private Alignment(List<SegmentText> before, List<SegmentText> after, WordOverlap overlap) {
        this.overlap = overlap;
        this.before = before;
        this.after = after;
        origins = new int[after.size()];
        Arrays.fill(origins, NEW);
    }

    /** For each segment of {@code after}, its index in {@code before} or {@link #NEW}. The indexes rise. */
    static int[] origins(List<SegmentText> before, List<SegmentText> after, WordOverlap overlap) {
        Alignment alignment = new Alignment(before, after, overlap);
        int old = 0;
        int now = 0;
        for (org.eclipse.jgit.diff.Edit edit :
                new HistogramDiff().diff(new ByBody(), new Bodies(before), new Bodies(after))) {
            alignment.pairInOrder(old, edit.getBeginA(), now, edit.getBeginB());
            alignment.pairRewrites(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB());
            old = edit.getEndA();
            now = edit.getEndB();
        }
        alignment.pairInOrder(old, before.size(), now, after.size());
        return alignment.origins;
    }

    /** Pairs similar segments first; what lies between them is taken to be replaced one for one. */
    private void pairRewrites(int oldStart, int oldEnd, int newStart, int newEnd) {
        int[][] terms = before.subList(oldStart, newStart == newEnd ? oldStart : oldEnd).stream()
                .map(overlap::terms)
                .toArray(int[][]::new);
        int old = oldStart;
        int unpaired = newStart;
        for (int now = newStart; now < newEnd && old < oldEnd; now++) {
            overlap.compareWith(after.get(now));
            int best = NEW;
            double bestScore = LEAST_SIMILARITY;
            int expected = Math.min(oldEnd, old + now - unpaired);
            for (int candidate = Math.max(old, expected - 4 * WINDOW);
                    candidate < Math.min(oldEnd, expected + WINDOW);
                    candidate++) {
                double score = overlap.similarity(terms[candidate - oldStart]);
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
            if (best != NEW) {
                pairInOrder(old, best, unpaired, now);
                origins[now] = best;
                old = best + 1;
                unpaired = now + 1;
            }
        }
        pairInOrder(old, oldEnd, unpaired, newEnd);
    }

    private void pairInOrder(int oldStart, int oldEnd, int newStart, int newEnd) {
        for (int i = 0; i < Math.min(oldEnd - oldStart, newEnd - newStart); i++) {
            origins[newStart + i] = oldStart + i;
        }
    }
}
