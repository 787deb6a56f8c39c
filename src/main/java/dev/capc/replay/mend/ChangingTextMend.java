package dev.capc.replay.mend;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.LikeTexts;
import dev.capc.conversation.Request;
import dev.capc.conversation.TextSize;
import dev.capc.pricing.Model;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.TextChange;
import dev.capc.replay.whatif.Draft;
import dev.capc.replay.whatif.Markers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits a block into the text that all its forms share and the text that changes, and sends the changing text later. */
final class ChangingTextMend {
    private static final Pattern PHRASE_END = Pattern.compile("(?<=\\n|\\. )");
    /** A shorter block has too few words for its forms to be compared. */
    private static final int SHORT_TOKENS = 64;
    /** With fewer forms than this, an edit is a release, which no layout avoids. */
    private static final int FREQUENT_FORMS = 3;

    /** The forms of one block. */
    private static final class Family {
        final Map<Long, Block> forms = new LinkedHashMap<>();
        final Map<Long, Integer> uses = new HashMap<>();
    }

    /** @param goesLast whether the changing text must follow the turns of a conversation, for those to be cached */
    private record Split(Block fixed, boolean recurs, boolean goesLast) {}

    private ChangingTextMend() {}

    static List<Draft> apply(List<Draft> drafts, Fault fault, Set<String> places, Model model) {
        LikeTexts texts = new LikeTexts();
        Map<List<Object>, Family> families = new HashMap<>();
        for (Draft draft : drafts) {
            for (Block piece : draft.requirePrompt().blocks()) {
                if (places.contains(piece.place())) {
                    int number = piece.size().tokens() < SHORT_TOKENS ? -1 : texts.numberOf(List.of(piece));
                    Family family = families.computeIfAbsent(List.of(piece.place(), number), key -> new Family());
                    family.forms.putIfAbsent(piece.content(), piece);
                    family.uses.merge(piece.content(), 1, Integer::sum);
                }
            }
        }
        boolean converses = drafts.stream()
                .flatMap(draft -> draft.requirePrompt().blocks().stream())
                .anyMatch(piece -> piece.role().equals("assistant"));
        Map<Long, Split> splits = new HashMap<>();
        for (Family family : families.values()) {
            List<Block> whole =
                    family.forms.values().stream().filter(Block::whole).toList();
            if (whole.size() >= (fault == Fault.PROMPT_EDITED ? FREQUENT_FORMS : 2)) {
                boolean recurs =
                        family.uses.values().stream().filter(uses -> uses > 1).count() * 2 > family.uses.size();
                Split split = new Split(
                        shared(whole),
                        recurs,
                        fault == Fault.CLOCK
                                || (converses && !recurs && whole.get(0).part() == Block.Part.SYSTEM));
                family.forms.keySet().forEach(form -> splits.put(form, split));
            }
        }
        return drafts.stream().map(draft -> mended(draft, splits, model)).toList();
    }

    private static Draft mended(Draft draft, Map<Long, Split> splits, Model model) {
        Request prompt = draft.requirePrompt();
        List<Block> pieces = new ArrayList<>(prompt.blocks());
        double moved = draft.movedTokens();
        for (int at = pieces.size() - 1; at >= 0; at--) {
            Block piece = pieces.get(at);
            Split split = splits.get(piece.content());
            if (split == null) {
                continue;
            }
            TextSize rest = piece.size().minus(split.fixed.size());
            pieces.set(at, split.fixed.inPlaceOf(piece));
            if (split.goesLast) {
                moved += rest.tokens() * model.tokenizer().factor();
            } else {
                int last = piece.part() == Block.Part.SYSTEM
                        ? pieces.size() - prompt.blocks(Block.Part.MESSAGES).size() - 1
                        : at;
                insertAfter(pieces, last, piece, rest, split.recurs, Markers.lifetimeOf(prompt));
            }
        }
        int spare = model.cache().maxBreakpoints() - (prompt.settings().automaticMarker() == null ? 0 : 1);
        for (int at = pieces.size() - 1; at >= 0; at--) {
            if (pieces.get(at).marker() != null && --spare < 0) {
                pieces.set(at, pieces.get(at).withMarker(null));
            }
        }
        return new Draft(prompt.withBlocks(pieces), moved, draft.waits());
    }

    /** The fixed text gets a breakpoint. The changing text keeps one only if its forms are sent again. */
    private static void insertAfter(
            List<Block> pieces, int last, Block form, TextSize size, boolean recurs, String lifetime) {
        Block end = pieces.get(last);
        String marker = Objects.requireNonNullElse(end.marker(), lifetime);
        pieces.set(last, end.at(end.place(), false).withMarker(marker));
        // The hash of the whole form stands for what changes in it.
        pieces.add(
                last + 1,
                end.at("", end.endsMessage())
                        .withBody(BlockText.standIn(form.content(), size))
                        .withMarker(recurs ? end.marker() : null));
    }

    /** The beginning and the end that all forms have, and the phrases between that they all have. */
    private static Block shared(List<Block> forms) {
        Block first = forms.get(0);
        String text = first.text();
        int start = text.length();
        int end = text.length();
        int shortest = text.length();
        for (Block form : forms.subList(1, forms.size())) {
            TextChange change = TextChange.of(text, form.text());
            start = Math.min(start, change.start());
            end = Math.min(end, change.end());
            shortest = Math.min(shortest, form.text().length());
        }
        end = Math.min(end, shortest - start);
        Set<String> common = new LinkedHashSet<>(phrases(text, start, end));
        for (Block form : forms) {
            common.retainAll(new HashSet<>(phrases(form.text(), start, end)));
        }
        String fixed = text.substring(0, start)
                + phrases(text, start, end).stream().filter(common::contains).collect(Collectors.joining())
                + text.substring(text.length() - end);
        return first.withBody(BlockText.of(fixed)
                .sized(first.size().times((double) fixed.length() / Math.max(1, text.length()))));
    }

    private static List<String> phrases(String text, int start, int end) {
        return List.of(PHRASE_END.split(text.substring(start, text.length() - end)));
    }
}
