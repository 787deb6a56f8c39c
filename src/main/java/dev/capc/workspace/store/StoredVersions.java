package dev.capc.workspace.store;

import dev.capc.versions.MatchMode;
import dev.capc.versions.Thresholds;
import dev.capc.versions.Version;
import dev.capc.versions.VersionsSetup;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Versions pane. */
public record StoredVersions(
        String name,
        List<StoredVersion> versions,
        MatchMode mode,
        StoredThresholds thresholds,
        int callsPerVersion,
        double ratio,
        List<String> refusedMoves) {
    public static StoredVersions of(VersionsSetup setup) {
        return new StoredVersions(
                setup.name(),
                setup.versions().stream().map(StoredVersion::of).toList(),
                setup.mode(),
                StoredThresholds.of(setup.thresholds()),
                setup.callsPerVersion(),
                setup.ratio(),
                setup.refusedMoves());
    }

    public VersionsSetup toDomain() {
        return new VersionsSetup(
                name,
                versions.stream().map(StoredVersion::toDomain).toList(),
                mode,
                thresholds.toDomain(),
                callsPerVersion,
                ratio,
                refusedMoves);
    }

    record StoredVersion(
            String name,
            String text,
            boolean included,
            @Nullable Long committed) {
        static StoredVersion of(Version version) {
            Instant committed = version.committed();
            return new StoredVersion(
                    version.name(),
                    version.text(),
                    version.included(),
                    committed == null ? null : committed.getEpochSecond());
        }

        Version toDomain() {
            return new Version(name, text, included, committed == null ? null : Instant.ofEpochSecond(committed));
        }
    }

    record StoredThresholds(double epsilonStatic, double epsilonQuasi, int minCount) {
        static StoredThresholds of(Thresholds thresholds) {
            return new StoredThresholds(thresholds.epsilonStatic(), thresholds.epsilonQuasi(), thresholds.minCount());
        }

        Thresholds toDomain() {
            return new Thresholds(epsilonStatic, epsilonQuasi, minCount);
        }
    }
}
