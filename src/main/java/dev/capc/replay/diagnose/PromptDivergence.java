package dev.capc.replay.diagnose;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a prompt departs from an earlier one, and how much of what that one cached it still holds. */
final class PromptDivergence {
    /** A changed block counts as a version of the old one when it keeps this share, or this many tokens. */
    private static final double SAME_BLOCK_SHARE = 0.5;

    private static final int SAME_BLOCK_TOKENS = 1024;

    final SentPrompts.Sent earlier;
    /** The tokens that would have been read had nothing changed. */
    final double readable;
    /** The tokens before the first character that differs. */
    final double unchanged;

    private final RequestLayout layout;
    private final List<Block> old;
    /** The first piece that differs. */
    private final int at;

    private final @Nullable TextChange change;
    private final int recurring;

    PromptDivergence(RequestLayout layout, SentPrompts.Sent earlier) {
        this.layout = layout;
        this.earlier = earlier;
        old = earlier.prompt().blocks();
        int most = Math.min(layout.offered(), earlier.offered());
        int first = 0;
        while (first < most
                && old.get(first).content() == layout.pieces.get(first).content()) {
            first++;
        }
        at = first;
        change = at < most
                ? TextChange.of(old.get(at).text(), layout.pieces.get(at).text())
                : null;
        Map<Long, Integer> cached = counts(old.subList(at, earlier.offered()).stream());
        double tokens = layout.tokensIn(at);
        double leading = 0;
        int found = 0;
        for (int i = at; change != null && i < layout.offered(); i++) {
            double size = layout.ends[i] - layout.tokensIn(i);
            boolean comparable =
                    i == at && layout.pieces.get(i).whole() && old.get(i).whole();
            leading += comparable ? size * change.leadingShare() : 0;
            if (cached.merge(layout.pieces.get(i).unordered(), -1, Integer::sum) >= 0) {
                tokens += size;
                found++;
            } else if (comparable) {
                double share = change.keptShare();
                tokens += share >= SAME_BLOCK_SHARE || share * size >= SAME_BLOCK_TOKENS ? share * size : 0;
            }
        }
        readable = tokens;
        recurring = found;
        unchanged = layout.tokensIn(at) + leading;
    }

    boolean isOnSameModel() {
        return earlier.model().id().equals(layout.model.id());
    }

    /** Whether the prompt goes on with the earlier conversation after altering it, as against starting another. */
    boolean rewritesHistory() {
        if (change == null || layout.part(at) != Block.Part.MESSAGES) {
            return false;
        }
        boolean answered = layout.pieces.subList(at, layout.pieces.size()).stream()
                .anyMatch(piece -> piece.role().equals("assistant"));
        boolean opening = at == 0 || layout.part(at - 1) != Block.Part.MESSAGES;
        return answered && (!opening || recurring >= 2);
    }

    /** Null when the two do not differ in what was cached. */
    @Nullable
    Miss miss(double read) {
        double lost = readable - read;
        if (!isOnSameModel()) {
            return new Miss(
                    Fault.OTHER_MODEL,
                    lost,
                    new Miss.Place("model", 0, earlier.model().id(), layout.model.id()),
                    "");
        }
        if (at > 0 && !earlier.prompt().settings().equals(layout.request.settings())) {
            Map<String, String> was = new RequestLayout(earlier.prompt(), layout.model).settingsAt(layout.part(at - 1));
            Map<String, String> is = layout.settingsAt(layout.part(at - 1));
            Optional<String> name = Stream.concat(was.keySet().stream(), is.keySet().stream())
                    .filter(key -> !Objects.equals(was.get(key), is.get(key)))
                    .findFirst();
            if (name.isPresent()) {
                String key = name.get();
                return new Miss(
                        Fault.OTHER_SETTING,
                        lost,
                        new Miss.Place(key, 0, was.getOrDefault(key, "(default)"), is.getOrDefault(key, "(default)")),
                        "");
            }
        }
        if (change == null) {
            return null;
        }
        Block piece = layout.pieces.get(at);
        boolean shown = piece.whole() && old.get(at).whole();
        String identity = shown && change.before().equals(change.after())
                ? "The text is the same; its role, id or attachment is not."
                : "";
        return new Miss(
                fault(change, read),
                lost,
                shown ? change.place(piece.place()) : Miss.Place.at(piece.place()),
                identity);
    }

    private Fault fault(TextChange text, double read) {
        Block piece = layout.pieces.get(at);
        Block.Part part = old.get(at).part() == Block.Part.TOOLS ? Block.Part.TOOLS : layout.part(at);
        if (piece.unordered() == old.get(at).unordered()) {
            return Fault.KEY_ORDER;
        }
        if (isPermutation(part)) {
            return part == Block.Part.TOOLS ? Fault.TOOL_ORDER : Fault.BLOCK_ORDER;
        }
        if (part == Block.Part.TOOLS) {
            return Fault.TOOLS_CHANGED;
        }
        if (rewritesHistory()) {
            return Fault.HISTORY_EDITED;
        }
        boolean mostlyBefore = layout.tokensIn(at) - read > (readable - read) / 2;
        boolean small = layout.ends[at] - layout.tokensIn(at) < (readable - read) / 4;
        if (mostlyBefore && layout.isMarked(at) && (small || readable <= layout.tokensIn(at))) {
            return Fault.MARKED_FOOTER;
        }
        if (part == Block.Part.SYSTEM && piece.whole() && text.isValueOnly()) {
            return Fault.CLOCK;
        }
        boolean changingTail =
                layout.isMarked(at) && text.leadingShare() >= SAME_BLOCK_SHARE && text.end() < text.start() / 10;
        if (part == Block.Part.SYSTEM && !changingTail) {
            return Fault.PROMPT_EDITED;
        }
        return readable > layout.tokensIn(at) ? Fault.MIXED_BLOCK : Fault.MARKED_FOOTER;
    }

    /** Whether the earlier prompt's pieces of this part are all here, in its first places. */
    private boolean isPermutation(Block.Part part) {
        List<Block> was = old.subList(0, earlier.offered()).stream()
                .filter(piece -> piece.part() == part)
                .toList();
        // With nothing of the part displaced, a block was added after it.
        return old.get(at).part() == layout.part(at)
                && counts(was.stream())
                        .equals(counts(layout.pieces.stream()
                                .filter(piece -> piece.part() == part)
                                .limit(part == Block.Part.TOOLS ? Long.MAX_VALUE : was.size())));
    }

    private static Map<Long, Integer> counts(Stream<Block> pieces) {
        return pieces.collect(Collectors.toMap(Block::unordered, piece -> 1, Integer::sum, HashMap::new));
    }
}
