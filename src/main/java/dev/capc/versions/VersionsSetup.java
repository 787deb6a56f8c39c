package dev.capc.versions;

import dev.capc.cost.Traffic;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Versions of one prompt, oldest first, with the user's choices about them.
 *
 * @param callsPerVersion 0 to take how often the prompt changes from the scenario, or from git's dates
 * @param ratio how far the stable part is compressed
 * @param refusedMoves the ids of moves that the user does not want
 */
public record VersionsSetup(
        String name,
        List<Version> versions,
        MatchMode mode,
        Thresholds thresholds,
        int callsPerVersion,
        double ratio,
        List<String> refusedMoves) {
    public static final VersionsSetup NONE =
            new VersionsSetup("", List.of(), MatchMode.ALIGNED, Thresholds.PAPER, 0, 1, List.of());

    public VersionsSetup {
        Stream.of(name, mode, thresholds).forEach(Objects::requireNonNull);
        requireCount(name, versions.size());
        InputException.requireRange("Calls per version", callsPerVersion, 0, Traffic.MAX_CALLS);
        InputException.requireRange("The ratio", ratio, 1, 1e6);
        versions = List.copyOf(versions);
        refusedMoves = List.copyOf(refusedMoves);
    }

    public static void requireCount(String source, int count) {
        if (count > Limits.VERSIONS) {
            throw new InputException(
                    source,
                    NumberFormats.count(count) + " versions are over the limit of "
                            + NumberFormats.count(Limits.VERSIONS));
        }
    }

    public List<Version> included() {
        return versions.stream().filter(Version::included).toList();
    }

    /** Other versions, under the same settings. */
    public VersionsSetup opening(String newName, List<Version> opened) {
        return new VersionsSetup(newName, opened, mode, thresholds, callsPerVersion, 1, List.of());
    }

    public VersionsSetup withVersions(List<Version> changed) {
        return new VersionsSetup(name, changed, mode, thresholds, callsPerVersion, ratio, refusedMoves);
    }

    public VersionsSetup withMode(MatchMode changed) {
        return new VersionsSetup(name, versions, changed, thresholds, callsPerVersion, ratio, refusedMoves);
    }

    public VersionsSetup withThresholds(Thresholds changed) {
        return new VersionsSetup(name, versions, mode, changed, callsPerVersion, ratio, refusedMoves);
    }

    public VersionsSetup withCallsPerVersion(int changed) {
        return new VersionsSetup(name, versions, mode, thresholds, changed, ratio, refusedMoves);
    }

    public VersionsSetup withRatio(double changed) {
        return new VersionsSetup(name, versions, mode, thresholds, callsPerVersion, changed, refusedMoves);
    }

    public VersionsSetup withMove(String id, boolean accepted) {
        return new VersionsSetup(
                name,
                versions,
                mode,
                thresholds,
                callsPerVersion,
                ratio,
                Stream.concat(
                                refusedMoves.stream().filter(other -> !other.equals(id)),
                                accepted ? Stream.empty() : Stream.of(id))
                        .toList());
    }
}
