package dev.capc.versions.plan;

import dev.capc.support.Hashes;
import dev.capc.text.template.Phrases;
import dev.capc.text.template.TextTemplate;
import dev.capc.text.template.Variation;
import dev.capc.versions.Stability;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.FilledParts;
import dev.capc.versions.history.History;
import dev.capc.versions.history.SegmentText;
import dev.capc.versions.history.Snapshot;
import dev.capc.versions.history.TextBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What is done with the volatile segments, decided from the versions up to one of them and from no later one. */
final class Arrangement {
    /** One change is an edit; it takes a second to show a habit. */
    private static final int LEAST_CHANGES = 2;

    private final FilledParts filled;
    private final Set<String> movedBlocks = new HashSet<>();
    private final Map<Integer, TextTemplate> templates = new HashMap<>();
    private final Set<Integer> volatileLines = new HashSet<>();
    private final Set<Integer> inMovedBlocks = new HashSet<>();
    private final Set<Integer> moved = new HashSet<>();
    private final Map<Integer, TextTemplate> lifts = new HashMap<>();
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
        filled = history.filled();
        Snapshot known = history.snapshot(lastKnown);
        Set<String> bracketed =
                TextTemplate.placeholdersIn(history.versions().get(lastKnown).text());
        Set<String> names = new HashSet<>();
        for (int i = 0; i < known.size(); i++) {
            int line = known.lines[i];
            boolean habitual = known.changes[i] >= LEAST_CHANGES
                    && setup.thresholds().classify(known.changes[i], known.seen[i]) == Stability.DYNAMIC;
            if (filled.isInBlock(line) || !(habitual || filled.isFilled(line))) {
                continue;
            }
            volatileLines.add(line);
            if (!reorder && !filled.isFilled(line)) {
                continue;
            }
            NavigableMap<Integer, String> bodies = history.line(line).bodies;
            Optional<TextTemplate> lift = history.line(line)
                    .wording(lastKnown)
                    .flatMap(fixed -> Variation.withNames(fixed, name -> names.add(name) && !bracketed.contains(name)));
            lift.ifPresent(found -> templates.put(line, found));
            String inPlace =
                    lift.map(found -> found.with(TextTemplate::placeholder)).orElse("");
            if (reorder
                    && propose(
                            bodies.values().iterator().next(),
                            known.pieces.get(i).body(),
                            inPlace,
                            setup)) {
                lift.ifPresentOrElse(found -> lifts.put(line, found), () -> moved.add(line));
            }
        }
        for (TextBlock block : reorder ? filled.blocks(lastKnown) : List.<TextBlock>of()) {
            if (propose(block.key(), block.text(known).strip(), "", setup)) {
                movedBlocks.add(block.key());
            }
        }
        for (int version = 0; version < history.size() && !movedBlocks.isEmpty(); version++) {
            int[] lines = history.snapshot(version).lines;
            filled.blocks(version).stream()
                    .filter(block -> movedBlocks.contains(block.key()))
                    .forEach(block ->
                            Arrays.stream(lines, block.from(), block.to()).forEach(inMovedBlocks::add));
        }
    }

    /** Lists a move, and returns whether the user lets it be made. */
    private boolean propose(String identity, String text, String inPlace, VersionsSetup setup) {
        String id = Long.toHexString(Hashes.of(identity));
        Move move = new Move(id, text, inPlace, !setup.refusedMoves().contains(id));
        moves.add(move);
        return move.accepted();
    }

    List<Move> moves() {
        return moves;
    }

    boolean isVolatile(int line) {
        return volatileLines.contains(line) || filled.isInBlock(line);
    }

    /** Whether a change to this line leaves the text before the tail as it was. */
    boolean absorbs(int line) {
        return moved.contains(line) || lifts.containsKey(line) || inMovedBlocks.contains(line);
    }

    /** @param slots whether to write {@code {{name}}} where this version's values would stand */
    Rendering render(Snapshot version, IntPredicate kept, boolean slots) {
        List<String> body = new ArrayList<>(version.size());
        List<String> names = new ArrayList<>();
        List<String> values = new ArrayList<>();
        @Nullable TextBlock[] blocks = new TextBlock[version.size()];
        filled.blocks(version.index).forEach(block -> Arrays.fill(blocks, block.from(), block.to(), block));
        int lastInPlace = -1;
        int movedCount = 0;
        for (int i = 0; i < version.size(); i++) {
            SegmentText piece = version.pieces.get(i);
            int line = version.lines[i];
            TextBlock block = blocks[i];
            boolean moves = block == null ? moved.contains(line) : movedBlocks.contains(block.key());
            String sent;
            if (block != null) {
                sent = !moves && !slots
                        ? piece.text()
                        : i < block.to() - 1
                                ? ""
                                : (slots ? block.asSlot() : block.text(version)).stripTrailing() + space(piece);
            } else if (lifts.containsKey(line)) {
                sent = lifted(piece, lifts.get(line), names, values, slots);
            } else if (slots && (moves || filled.isFilled(line))) {
                TextTemplate template = moves ? null : templates.get(line);
                sent = (template == null
                                ? TextTemplate.slot("changing_text_" + ++movedCount)
                                : template.with(TextTemplate::slot))
                        + space(piece);
            } else {
                sent = piece.text();
            }
            if (moves || !kept.test(i)) {
                names.add("");
                values.add(moves ? sent : "");
                body.add("");
                if (lastInPlace >= 0) {
                    body.set(lastInPlace, Phrases.keepingLineBreaks(body.get(lastInPlace), piece.text()));
                }
            } else {
                body.add(sent);
                lastInPlace = i;
            }
        }
        return new Rendering(body, TextTemplate.tail(names, values));
    }

    /** The same moves, for a version that is yet to be sent. */
    TextTemplate template(Snapshot version) {
        List<String> body = render(version, segment -> true, false).body();
        List<String> fixed = new ArrayList<>();
        List<String> names = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        for (int i = 0; i < version.size(); i++) {
            String sent = body.get(i);
            TextTemplate lift = lifts.get(version.lines[i]);
            if (lift != null && lift.values(version.pieces.get(i).body()).isPresent()) {
                for (int slot = 0; slot < lift.names().size(); slot++) {
                    fixed.add(run + lift.fixed().get(slot));
                    run.setLength(0);
                }
                names.addAll(lift.names());
                run.append(lift.fixed().get(lift.names().size()))
                        .append(sent.substring(sent.stripTrailing().length()));
            } else if (sent.isEmpty() && (names.isEmpty() || !run.isEmpty())) {
                fixed.add(run.toString());
                names.add("");
                run.setLength(0);
            } else {
                run.append(sent);
            }
        }
        fixed.add(run.toString());
        return new TextTemplate(fixed, names);
    }

    /** A sentence whose wording has changed no longer fits its placeholders, and stays as it is. */
    private static String lifted(
            SegmentText piece, TextTemplate lift, List<String> names, List<String> values, boolean slots) {
        Optional<List<String>> found = lift.values(piece.body());
        if (found.isEmpty()) {
            return piece.text();
        }
        names.addAll(lift.names());
        values.addAll(slots ? lift.names().stream().map(TextTemplate::slot).toList() : found.get());
        return lift.with(TextTemplate::placeholder) + space(piece);
    }

    private static String space(SegmentText piece) {
        return piece.text().substring(piece.body().length());
    }
}
