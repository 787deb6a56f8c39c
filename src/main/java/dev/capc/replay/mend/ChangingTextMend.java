package dev.capc.replay.mend;

import dev.capc.conversation.Block;
import dev.capc.conversation.TextSize;
import dev.capc.log.LoggedBlock;
import dev.capc.log.LoggedPrompt;
import dev.capc.pricing.Model;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.diagnose.TextChange;
import dev.capc.replay.prompts.LikeTexts;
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
        final Map<Long, LoggedBlock> forms = new LinkedHashMap<>();
        final Map<Long, Integer> uses = new HashMap<>();
    }

    /** @param goesLast whether the changing text must follow the turns of a conversation, for those to be cached */
    private record Split(LoggedBlock fixed, boolean recurs, boolean goesLast) {}

    private ChangingTextMend() {}

    static List<Draft> apply(List<Draft> drafts, Fault fault, Set<String> places, Model model) {
        LikeTexts texts = new LikeTexts();
        Map<List<Object>, Family> families = new HashMap<>();
        for (Draft draft : drafts) {
            for (LoggedBlock piece : draft.requirePrompt().pieces()) {
                if (places.contains(piece.block().place())) {
                    int number = piece.size().tokens() < SHORT_TOKENS ? -1 : texts.numberOf(List.of(piece));
                    Family family =
                            families.computeIfAbsent(List.of(piece.block().place(), number), key -> new Family());
                    family.forms.putIfAbsent(piece.content(), piece);
                    family.uses.merge(piece.content(), 1, Integer::sum);
                }
            }
        }
        boolean converses = drafts.stream()
                .flatMap(draft -> draft.requirePrompt().pieces().stream())
                .anyMatch(piece -> piece.block().role().equals("assistant"));
        Map<Long, Split> splits = new HashMap<>();
        for (Family family : families.values()) {
            List<LoggedBlock> whole =
                    family.forms.values().stream().filter(LoggedBlock::whole).toList();
            if (whole.size() >= (fault == Fault.PROMPT_EDITED ? FREQUENT_FORMS : 2)) {
                boolean recurs =
                        family.uses.values().stream().filter(uses -> uses > 1).count() * 2 > family.uses.size();
                Split split = new Split(
                        shared(whole),
                        recurs,
                        fault == Fault.CLOCK
                                || (converses && !recurs && whole.get(0).block().part() == Block.Part.SYSTEM));
                family.forms.keySet().forEach(form -> splits.put(form, split));
            }
        }
        return drafts.stream().map(draft -> mended(draft, splits, model)).toList();
    }

    private static Draft mended(Draft draft, Map<Long, Split> splits, Model model) {
        LoggedPrompt prompt = draft.requirePrompt();
        List<LoggedBlock> pieces = new ArrayList<>(prompt.pieces());
        double moved = draft.movedTokens();
        for (int at = pieces.size() - 1; at >= 0; at--) {
            LoggedBlock piece = pieces.get(at);
            Split split = splits.get(piece.content());
            if (split == null) {
                continue;
            }
            TextSize rest = piece.size().minus(split.fixed.size());
            pieces.set(at, split.fixed.inPlaceOf(piece));
            if (split.goesLast) {
                moved += rest.tokens() * model.tokenizer().factor();
            } else {
                int last = piece.block().part() == Block.Part.SYSTEM
                        ? pieces.size() - prompt.pieces(Block.Part.MESSAGES).size() - 1
                        : at;
                insertAfter(pieces, last, piece, rest, split.recurs, Markers.lifetimeOf(prompt));
            }
        }
        int spare = model.cache().maxBreakpoints() - (prompt.settings().automaticMarker() == null ? 0 : 1);
        for (int at = pieces.size() - 1; at >= 0; at--) {
            if (pieces.get(at).block().marker() != null && --spare < 0) {
                pieces.set(at, pieces.get(at).withMarker(null));
            }
        }
        return new Draft(prompt.withPieces(pieces), moved, draft.waits());
    }

    /** The fixed text gets a breakpoint. The changing text keeps one only if its forms are sent again. */
    private static void insertAfter(
            List<LoggedBlock> pieces, int last, LoggedBlock form, TextSize size, boolean recurs, String lifetime) {
        Block end = pieces.get(last).block();
        String marker = Objects.requireNonNullElse(end.marker(), lifetime);
        pieces.set(
                last,
                pieces.get(last)
                        .withBlock(new Block(
                                end.part(),
                                end.kind(),
                                end.place(),
                                end.role(),
                                end.text(),
                                end.identity(),
                                false,
                                marker)));
        // The hash of the whole form stands for what changes in it.
        LoggedBlock changing = LoggedBlock.of(
                new Block(
                        end.part(),
                        Block.Kind.TEXT,
                        form.block().place() + ", changing part",
                        end.role(),
                        "",
                        Long.toHexString(form.content()),
                        end.endsMessage(),
                        recurs ? end.marker() : null),
                size);
        pieces.add(
                last + 1,
                new LoggedBlock(changing.block(), changing.content(), changing.unordered(), size, form.sketch()));
    }

    /** The beginning and the end that all forms have, and the phrases between that they all have. */
    private static LoggedBlock shared(List<LoggedBlock> forms) {
        LoggedBlock first = forms.get(0);
        String text = first.block().text();
        int start = text.length();
        int end = text.length();
        int shortest = text.length();
        for (LoggedBlock form : forms.subList(1, forms.size())) {
            TextChange change = TextChange.of(text, form.block().text());
            start = Math.min(start, change.start());
            end = Math.min(end, change.end());
            shortest = Math.min(shortest, form.block().text().length());
        }
        end = Math.min(end, shortest - start);
        Set<String> common = new LinkedHashSet<>(phrases(text, start, end));
        for (LoggedBlock form : forms) {
            common.retainAll(new HashSet<>(phrases(form.block().text(), start, end)));
        }
        String fixed = text.substring(0, start)
                + phrases(text, start, end).stream().filter(common::contains).collect(Collectors.joining())
                + text.substring(text.length() - end);
        return LoggedBlock.of(
                first.block().withText(fixed),
                first.size().times((double) fixed.length() / Math.max(1, text.length())));
    }

    private static List<String> phrases(String text, int start, int end) {
        return List.of(PHRASE_END.split(text.substring(start, text.length() - end)));
    }
}
