package dev.capc.versions.plan;

import dev.capc.cache.BreakpointPlanner;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** The chance that the next version begins with the same text as this one, up to each cut, and so that a call reads it. */
final class PrefixSurvival implements BreakpointPlanner.Cuts {
    private static final int EVEN_CANDIDATES = 48;
    /** A breakpoint only just over the minimum would fall under it with one deleted sentence. */
    private static final double HEADROOM = 1.1;
    /** Only this many of the latest changes are learned from. */
    private static final int MEMORY = 30;
    /** Before any evidence, a version is taken to bring this many edits at random places… */
    private static final double PRIOR_EDITS = 1.7;
    /** …and that belief weighs as much as this many observed versions. */
    private static final double PRIOR_WEIGHT = 4;

    private final double[] survival;
    /** Cuts just before text that has changed, which is where a breakpoint gains most. */
    private final SortedSet<Integer> landmarks = new TreeSet<>();

    private final VersionCuts text;
    private final List<Integer> candidates;
    private final double calls;
    private final double alive;

    PrefixSurvival(
            History history, int lastKnown, Arrangement arrangement, VersionCuts text, Pace pace, int minPrefix) {
        this.text = text;
        calls = pace.callsPerVersion();
        alive = pace.alive().applyAsDouble(text.tokensBefore(text.end()));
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
        candidates = candidates(minPrefix);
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

    @Override
    public double tokensBefore(int cut) {
        return text.tokensBefore(cut);
    }

    @Override
    public double hitRate(int cut, boolean warm) {
        return text.repeats(cut) ? alive * ((warm ? survival[cut] : 0) + calls - 1) / calls : 0;
    }

    @Override
    public List<Integer> candidates() {
        return candidates;
    }

    private List<Integer> candidates(int minPrefix) {
        SortedSet<Integer> cuts = new TreeSet<>(landmarks);
        double step = text.tokensBefore(text.end()) / EVEN_CANDIDATES;
        for (int cut = 1; cut < text.end(); cut++) {
            if ((int) (text.tokensBefore(cut) / step) > (int) (text.tokensBefore(cut - 1) / step)) {
                cuts.add(cut);
            }
        }
        cuts.addAll(List.of(text.firstFilled(), text.end() - 1, text.end()));
        // With no tail the last two cuts are one place; the true end is kept, since it follows text that is added.
        cuts.removeIf(cut -> text.tokensBefore(cut)
                        < minPrefix
                                * (landmarks.contains(cut) || cut == text.firstFilled() || cut >= text.end() - 1
                                        ? 1
                                        : HEADROOM)
                || (cut < text.end() && text.tokensBefore(cut) == text.tokensBefore(text.end())));
        return List.copyOf(cuts);
    }
}
