package dev.capc.versions.classify;

import dev.capc.text.template.VariableValues;
import dev.capc.text.token.Tokenizer;
import dev.capc.versions.MatchMode;
import dev.capc.versions.Stability;
import dev.capc.versions.Thresholds;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.history.PaperCounts;
import dev.capc.versions.history.SegmentText;
import dev.capc.versions.history.Snapshot;
import dev.capc.versions.history.WordDiff;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** AdaptiveCacheBoundary: the class of every segment, judged on the whole history. */
public final class Classification {
    private final History history;
    private final MatchMode mode;
    private final Thresholds thresholds;
    private final Tokenizer tokenizer;
    private final PaperCounts paper = new PaperCounts();
    private final Map<Integer, Set<VariableValues.Kind>> onlyValues = new HashMap<>();

    /**
     * @param text always the version's own, never a normalised or commonest form
     * @param line its identity across versions
     * @param onlyValues the kinds of value in which it changes, when its wording never does
     */
    public record Classified(
            String text,
            Stability stability,
            int changes,
            int seen,
            double tokens,
            int line,
            Set<VariableValues.Kind> onlyValues) {
        public double mutationRate() {
            return (double) changes / seen;
        }
    }

    public record Variant(String text, int count) {}

    /** @param lastChange the edit that led to the segment's text in this version; empty if it has always read so */
    public record Detail(Classified segment, List<Variant> variants, List<WordDiff.Run> lastChange) {}

    public Classification(History history, MatchMode mode, Thresholds thresholds, Tokenizer tokenizer) {
        this.history = history;
        this.mode = mode;
        this.thresholds = thresholds;
        this.tokenizer = tokenizer;
        for (int version = 0; mode == MatchMode.PAPER && version < history.size(); version++) {
            paper.observe(history.snapshot(version));
        }
        history.edits()
                .filter(edit -> edit.kind() == Edit.Kind.CHANGED)
                .forEach(edit -> onlyValues.merge(
                        edit.line(),
                        edit.onlyValues(),
                        (a, b) -> a.isEmpty() || b.isEmpty()
                                ? Set.of()
                                : Stream.concat(a.stream(), b.stream())
                                        .collect(Collectors.toCollection(TreeSet::new))));
    }

    public List<Classified> segments(int version) {
        return IntStream.range(0, history.snapshot(version).size())
                .mapToObj(index -> segment(version, index))
                .toList();
    }

    private Classified segment(int version, int index) {
        Snapshot snapshot = history.snapshot(version);
        History.Line line = history.line(snapshot.lines[index]);
        int changes = mode == MatchMode.PAPER ? paper.deviations(index) : line.changes;
        int seen = mode == MatchMode.PAPER ? paper.seen(index) : line.seen;
        SegmentText piece = snapshot.pieces.get(index);
        return new Classified(
                piece.text(),
                thresholds.classify(changes, seen),
                changes,
                seen,
                piece.tokens() * tokenizer.factor(),
                snapshot.lines[index],
                onlyValues(snapshot.lines[index]));
    }

    public Set<VariableValues.Kind> onlyValues(int line) {
        return onlyValues.getOrDefault(line, Set.of());
    }

    /** How many segments come before the cache boundary: the leading run without a DYNAMIC one. */
    public static int prefixLength(List<Classified> segments) {
        return (int) segments.stream()
                .takeWhile(segment -> segment.stability != Stability.DYNAMIC)
                .count();
    }

    public int prefixTokens(List<Classified> segments) {
        return tokenizer.count(segments.stream()
                .limit(prefixLength(segments))
                .map(Classified::text)
                .collect(Collectors.joining()));
    }

    public static double tokenShare(List<Classified> segments, Stability stability) {
        return segments.stream()
                        .filter(segment -> segment.stability == stability)
                        .mapToDouble(Classified::tokens)
                        .sum()
                / segments.stream().mapToDouble(Classified::tokens).sum();
    }

    public Detail detail(int version, int index) {
        Classified segment = segment(version, index);
        Map<String, Integer> counts = new LinkedHashMap<>();
        String body = segment.text.stripTrailing();
        String earlier = body;
        for (int other = 0; other < history.size(); other++) {
            Snapshot snapshot = history.snapshot(other);
            int at = mode == MatchMode.PAPER
                    ? index
                    : IntStream.range(0, snapshot.size())
                            .filter(i -> snapshot.lines[i] == segment.line)
                            .findFirst()
                            .orElse(snapshot.size());
            if (at < snapshot.size()) {
                String variant = snapshot.pieces.get(at).body();
                counts.merge(variant, 1, Integer::sum);
                earlier = other < version && !variant.equals(body) ? variant : earlier;
            }
        }
        return new Detail(
                segment,
                counts.entrySet().stream()
                        .map(entry -> new Variant(entry.getKey(), entry.getValue()))
                        .sorted(Comparator.comparingInt(Variant::count).reversed())
                        .toList(),
                earlier.equals(body) ? List.of() : WordDiff.of(earlier, body));
    }
}
