package dev.capc.boundary.plan;

import dev.capc.boundary.VersionsSetup;
import dev.capc.boundary.classify.Stability;
import dev.capc.boundary.history.History;
import dev.capc.boundary.history.SegmentText;
import dev.capc.boundary.history.Snapshot;
import dev.capc.cache.CacheBlock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** What is done with the volatile segments, decided from the versions up to one of them and from no later one. */
final class Arrangement {
    /** One change is an edit; it takes a second to show a habit. */
    private static final int LEAST_CHANGES = 2;

    private static final int VARIANTS_COMPARED = 25;

    private final Set<Integer> volatileLines = new HashSet<>();
    private final Set<Integer> moved = new HashSet<>();
    private final Map<Integer, SentenceTemplate> lifts = new HashMap<>();
    private final List<Move> moves = new ArrayList<>();

    /**
     * A version as it would be sent.
     *
     * @param body one text for each of its segments; empty where the segment was moved or dropped
     * @param tail the values and the moved segments, which follow everything else
     */
    record Rendering(List<String> body, String tail) {}

    /** @param reorder false to keep the text's order, and only note what is volatile */
    Arrangement(History history, int lastKnown, VersionsSetup setup, boolean reorder) {
        Snapshot known = history.snapshot(lastKnown);
        String text = history.versions().get(lastKnown).text();
        Set<String> names = new HashSet<>();
        for (int i = 0; i < known.size(); i++) {
            if (known.changes[i] < LEAST_CHANGES
                    || setup.thresholds().classify(known.changes[i], known.seen[i]) != Stability.DYNAMIC) {
                continue;
            }
            int line = known.lines[i];
            volatileLines.add(line);
            if (reorder) {
                NavigableMap<Integer, String> bodies = history.line(line).bodies.headMap(lastKnown, true);
                Optional<SentenceTemplate> lift = SentenceTemplate.of(
                        bodies.descendingMap().values().stream()
                                .limit(VARIANTS_COMPARED)
                                .distinct()
                                .toList(),
                        name -> names.add(name) && !text.contains(SentenceTemplate.placeholder(name)));
                String id = Long.toHexString(
                        CacheBlock.hash(bodies.values().iterator().next()));
                Move move = new Move(
                        id,
                        known.pieces.get(i).body(),
                        lift.map(SentenceTemplate::withPlaceholders).orElse(""),
                        !setup.refusedMoves().contains(id));
                moves.add(move);
                if (move.accepted()) {
                    lift.ifPresentOrElse(found -> lifts.put(line, found), () -> moved.add(line));
                }
            }
        }
    }

    List<Move> moves() {
        return moves;
    }

    boolean isVolatile(int line) {
        return volatileLines.contains(line);
    }

    /** Whether a change to this line leaves the text before the tail as it was. */
    boolean absorbs(int line) {
        return moved.contains(line) || lifts.containsKey(line);
    }

    /** @param slots whether to write {@code {{name}}} where this version's values would stand */
    Rendering render(Snapshot version, IntPredicate kept, boolean slots) {
        List<String> body = new ArrayList<>(version.size());
        StringBuilder values = new StringBuilder();
        StringBuilder passages = new StringBuilder();
        int lastInPlace = -1;
        int movedCount = 0;
        for (int i = 0; i < version.size(); i++) {
            SegmentText piece = version.pieces.get(i);
            boolean moves = moved.contains(version.lines[i]);
            if (moves || !kept.test(i)) {
                passages.append(!moves ? "" : (slots ? "{{changing_text_" + ++movedCount + "}}" : piece.body()) + "\n");
                body.add("");
                keepLineBreaks(body, lastInPlace, piece);
            } else {
                SentenceTemplate lift = lifts.get(version.lines[i]);
                body.add(lift == null ? piece.text() : lifted(piece, lift, values, slots));
                lastInPlace = i;
            }
        }
        String tail = values + (values.isEmpty() || passages.isEmpty() ? "" : "\n") + passages;
        return new Rendering(body, tail.isEmpty() ? "" : "\n" + tail);
    }

    /** A sentence whose wording has changed no longer fits its placeholders, and stays as it is. */
    private static String lifted(SegmentText piece, SentenceTemplate lift, StringBuilder values, boolean slots) {
        Optional<List<String>> found = lift.values(piece.body());
        if (found.isEmpty()) {
            return piece.text();
        }
        for (int i = 0; i < lift.names().size(); i++) {
            String name = lift.names().get(i);
            values.append(SentenceTemplate.placeholder(name))
                    .append(" = ")
                    .append(
                            slots
                                    ? "{{" + name.toLowerCase(Locale.ROOT) + "}}"
                                    : found.get().get(i))
                    .append('\n');
        }
        return lift.withPlaceholders() + piece.text().substring(piece.body().length());
    }

    /** When the end of a paragraph leaves, the text before it takes over its line breaks. */
    private static void keepLineBreaks(List<String> body, int lastInPlace, SegmentText leaving) {
        if (lastInPlace >= 0) {
            String before = body.get(lastInPlace);
            String bare = before.stripTrailing();
            String space = leaving.text().substring(leaving.body().length());
            if (lineBreaks(space) > lineBreaks(before.substring(bare.length()))) {
                body.set(lastInPlace, bare + space);
            }
        }
    }

    private static long lineBreaks(String space) {
        return space.chars().filter(c -> c == '\n').count();
    }
}
