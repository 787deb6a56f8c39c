package dev.capc.versions.plan;

import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** The chance that the next version begins with the same text as this one, up to each cut. */
final class PrefixSurvival {
    /** Only this many of the latest changes are learned from. */
    private static final int MEMORY = 30;
    /** Before any evidence, a version is taken to bring this many edits at random places… */
    private static final double PRIOR_EDITS = 1.7;
    /** …and that belief weighs as much as this many observed versions. */
    private static final double PRIOR_WEIGHT = 4;

    private final double[] survival;
    private final SortedSet<Integer> landmarks = new TreeSet<>();

    PrefixSurvival(History history, int lastKnown, Arrangement arrangement, HashedPrompt text) {
        Snapshot known = history.snapshot(lastKnown);
        int observed = Math.min(MEMORY, lastKnown);
        int[] firstChanges = new int[known.size() + 2];
        for (int version = lastKnown - observed + 1; version <= lastKnown; version++) {
            int cut = firstChange(history, version, lastKnown, arrangement);
            firstChanges[cut]++;
            landmarks.add(cut);
        }
        survival = new double[text.end() + 1];
        int unchanged = observed;
        double habits = 1;
        for (int cut = 0; cut < survival.length; cut++) {
            double share = text.tokensBefore(cut) / text.tokensBefore(text.end());
            survival[cut] =
                    (unchanged + PRIOR_WEIGHT * habits * Math.exp(-PRIOR_EDITS * share)) / (observed + PRIOR_WEIGHT);
            unchanged -= firstChanges[cut];
            if (cut == known.size() && text.tokensBefore(cut) < text.tokensBefore(text.end())) {
                habits = 0;
            } else if (cut < known.size()
                    && arrangement.isVolatile(known.lines[cut])
                    && !arrangement.absorbs(known.lines[cut])) {
                if (habits > 0.05) {
                    landmarks.add(cut);
                }
                // Half a version of doubt, since two changes in a row may be chance.
                habits *= 1 - known.changes[cut] / (known.seen[cut] - 0.5);
            }
        }
    }

    /** The last cut, in the latest known version, that a version's edits left untouched. */
    private static int firstChange(History history, int version, int lastKnown, Arrangement arrangement) {
        List<Edit> edits = history.snapshot(version).edits;
        Optional<Edit> first =
                edits.stream().filter(edit -> !arrangement.absorbs(edit.line())).findFirst();
        if (first.isEmpty()) {
            return history.snapshot(lastKnown).size() + (edits.isEmpty() ? 1 : 0);
        }
        int cut = first.get().index();
        for (int later = version + 1; later <= lastKnown; later++) {
            cut = history.snapshot(later).boundaries[cut];
        }
        return cut;
    }

    double survives(int cut) {
        return survival[cut];
    }

    /** Cuts just before text that has changed, which is where a breakpoint gains most. */
    SortedSet<Integer> landmarks() {
        return landmarks;
    }
}
