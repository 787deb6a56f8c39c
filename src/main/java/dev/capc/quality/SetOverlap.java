package dev.capc.quality;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Scores a choice of tools against the expected one. */
public final class SetOverlap {
    private SetOverlap() {}

    /** Intersection over union. Order and repeats do not count, and two empty sets agree fully. */
    public static double of(Collection<String> expected, Collection<String> chosen) {
        Set<String> union = new HashSet<>(expected);
        union.addAll(chosen);
        long shared = expected.stream().distinct().filter(chosen::contains).count();
        return union.isEmpty() ? 1 : (double) shared / union.size();
    }
}
