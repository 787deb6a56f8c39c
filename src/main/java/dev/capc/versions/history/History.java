package dev.capc.versions.history;

import dev.capc.compress.IndexedDocument;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.template.VariableValues;
import dev.capc.text.template.Variation;
import dev.capc.text.token.Encoding;
import dev.capc.versions.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Versions cut into segments and aligned: the slow work, which no threshold or price affects. */
public final class History {
    /** The versions that only teach a plan, and so the fewest that can be analysed. */
    public static final int TEACHING_VERSIONS = 3;

    private static final int VARIANTS_COMPARED = 25;

    private final List<Version> versions;
    private final Map<Long, Integer> stretchTokens = new ConcurrentHashMap<>();
    private final Map<String, Integer> lineTokens = new ConcurrentHashMap<>();
    private final Encoding encoding;
    private final List<Snapshot> snapshots = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, Integer> removedByBody = new HashMap<>();
    private final Document latest;
    private final FilledParts filled;
    private @Nullable IndexedDocument latestIndexed;

    /** A segment followed through the versions. */
    public static final class Line {
        public int changes;
        public int seen;
        /** Its body in each version in which that changed, its first included. */
        public final NavigableMap<Integer, String> bodies = new TreeMap<>();

        private @Nullable Map<Integer, Optional<List<String>>> wordings;

        /** What has stayed the same round its values, up to a version. Every layout asks for this, so it is remembered. */
        public synchronized Optional<List<String>> wording(int lastKnown) {
            if (wordings == null) {
                wordings = new HashMap<>();
            }
            return wordings.computeIfAbsent(
                    bodies.floorKey(lastKnown), changed -> Variation.wording(variants(changed)));
        }

        /** A date that has not changed yet is compared with another, to find where it stands. */
        private List<String> variants(int lastKnown) {
            List<String> seen = new ArrayList<>();
            Iterator<String> newestFirst =
                    bodies.headMap(lastKnown, true).descendingMap().values().iterator();
            for (int i = 0; i < VARIANTS_COMPARED && newestFirst.hasNext(); i++) {
                String body = newestFirst.next();
                if (!seen.contains(body)) {
                    seen.add(body);
                }
            }
            return seen.size() > 1
                    ? seen
                    : Stream.of(seen.get(0), VariableValues.withDates(seen.get(0), LocalDate.EPOCH.toString()))
                            .distinct()
                            .toList();
        }
    }

    public History(String name, List<Version> versions, Encoding encoding, Progress progress) {
        if (versions.size() < TEACHING_VERSIONS) {
            throw new InputException(
                    name,
                    "at least " + TEACHING_VERSIONS + " versions are needed to tell what changes, and there "
                            + (versions.size() == 1 ? "is 1" : "are " + versions.size()));
        }
        this.versions = versions;
        this.encoding = encoding;
        Map<String, SegmentText> known = new HashMap<>();
        WordOverlap overlap = new WordOverlap();
        for (int v = 0; v < versions.size(); v++) {
            progress.report("Aligning versions", (double) v / versions.size());
            Document document = document(v);
            append(
                    IntStream.range(0, document.size())
                            .mapToObj(i ->
                                    known.computeIfAbsent(document.text(i), text -> SegmentText.of(text, encoding)))
                            .toList(),
                    overlap);
        }
        latest = document(versions.size() - 1);
        filled = new FilledParts(this);
    }

    private void append(List<SegmentText> pieces, WordOverlap overlap) {
        int version = snapshots.size();
        Snapshot before = version == 0 ? new Snapshot(-1, List.of(), 0) : snapshots.get(version - 1);
        Snapshot now = new Snapshot(version, pieces, before.size());
        int[] origins = Alignment.origins(before.pieces, pieces, overlap);
        markRemoved(before, now, origins, version);
        for (int i = 0; i < pieces.size(); i++) {
            SegmentText piece = pieces.get(i);
            if (origins[i] == Alignment.NEW) {
                // Text that comes back, or has moved, is the same line changing again.
                Integer returning = removedByBody.remove(piece.body());
                now.lines[i] = returning == null ? lines.size() : returning;
                if (returning == null) {
                    lines.add(new Line());
                }
                edited(now, new Edit(version, i, now.lines[i], Edit.Kind.ADDED, piece.body(), Set.of()));
            } else {
                now.lines[i] = before.lines[origins[i]];
                SegmentText old = before.pieces.get(origins[i]);
                // White space that changes because a neighbour came or went is that neighbour's edit.
                boolean sameNeighbour =
                        i + 1 < origins.length ? origins[i + 1] == origins[i] + 1 : origins[i] + 1 == before.size();
                if (sameNeighbour
                        ? !old.text().equals(piece.text())
                        : !old.body().equals(piece.body())) {
                    edited(
                            now,
                            new Edit(
                                    version,
                                    i,
                                    now.lines[i],
                                    Edit.Kind.CHANGED,
                                    piece.body(),
                                    VariableValues.onlyDifferences(old.body(), piece.body())));
                }
            }
            Line line = lines.get(now.lines[i]);
            now.changes[i] = line.changes;
            now.seen[i] = ++line.seen;
        }
        now.edits.sort(Comparator.comparingInt(Edit::index));
        snapshots.add(now);
    }

    private void markRemoved(Snapshot before, Snapshot now, int[] origins, int version) {
        int next = 0;
        for (int old = 0; old < before.size(); old++) {
            while (next < origins.length && origins[next] < old) {
                next++;
            }
            boolean survives = next < origins.length && origins[next] == old;
            now.boundaries[old + 1] = survives ? next + 1 : now.boundaries[old];
            if (!survives) {
                String body = before.pieces.get(old).body();
                removedByBody.put(body, before.lines[old]);
                now.edits.add(
                        new Edit(version, now.boundaries[old], before.lines[old], Edit.Kind.REMOVED, body, Set.of()));
            }
        }
    }

    private void edited(Snapshot snapshot, Edit edit) {
        Line line = lines.get(edit.line());
        line.changes += line.seen > 0 ? 1 : 0;
        line.bodies.put(edit.version(), edit.text());
        if (edit.version() > 0) {
            snapshot.edits.add(edit);
        }
    }

    public int size() {
        return versions.size();
    }

    /** With only the teaching ones, a repeat of the latest is priced. */
    public int scoredVersions() {
        return Math.max(1, size() - TEACHING_VERSIONS);
    }

    public List<Version> versions() {
        return versions;
    }

    public Encoding encoding() {
        return encoding;
    }

    /** Cut afresh, since only the pieces of earlier versions are kept. */
    public Document document(int version) {
        return Document.of(
                new SourceText(versions.get(0).name(), versions.get(version).text(), Syntax.PROSE));
    }

    /**
     * Counts a rearranged stretch, as {@link SegmentText#tokens()} would. Each layout asks for the same ones.
     *
     * @param hash of the text
     */
    public int tokens(String text, long hash) {
        return stretchTokens.computeIfAbsent(hash, uncounted -> countByLines(text));
    }

    /** Lines recur from version to version, so each is counted once. */
    private int countByLines(String text) {
        String counted = SegmentText.counted(text);
        int tokens = 0;
        int start = 0;
        for (int end = counted.indexOf('\n') + 1;
                end > 0 && end < counted.length();
                end = counted.indexOf('\n', end) + 1) {
            // No token runs on from a line's end into a letter or a digit.
            if (Character.isLetterOrDigit(counted.charAt(end))) {
                tokens += lineTokens.computeIfAbsent(counted.substring(start, end), encoding::count);
                start = end;
            }
        }
        return tokens + lineTokens.computeIfAbsent(counted.substring(start), encoding::count);
    }

    public FilledParts filled() {
        return filled;
    }

    public Document latest() {
        return latest;
    }

    /** Built when first needed, since most plans compress nothing. */
    public synchronized IndexedDocument latestIndexed() {
        if (latestIndexed == null) {
            latestIndexed = new IndexedDocument(latest, encoding, Progress.NONE);
        }
        return latestIndexed;
    }

    public Snapshot snapshot(int version) {
        return snapshots.get(version);
    }

    public Line line(int id) {
        return lines.get(id);
    }

    public Stream<Edit> edits() {
        return snapshots.stream().flatMap(snapshot -> snapshot.edits.stream());
    }
}
