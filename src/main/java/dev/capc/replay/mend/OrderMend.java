package dev.capc.replay.mend;

import dev.capc.conversation.Block;
import dev.capc.log.LoggedBlock;
import dev.capc.replay.diagnose.Fault;
import dev.capc.replay.whatif.Draft;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sends tools, blocks and keys in the order in which they were first seen. Markers stay where they were. */
final class OrderMend {
    private static final Pattern NAME = Pattern.compile("\"name\":\"([^\"]*)\"");
    /** A definition with more forms than this changes from call to call, and not with a release. */
    private static final int RELEASES = 2;

    private OrderMend() {}

    static List<Draft> sorted(List<Draft> drafts, Fault fault, Set<String> places) {
        Map<Long, LoggedBlock> firstForms = new HashMap<>();
        Map<Long, Integer> ranks = new HashMap<>();
        Map<Long, Integer> uses = new HashMap<>();
        Set<Block.Part> parts = EnumSet.noneOf(Block.Part.class);
        for (Draft draft : drafts) {
            for (LoggedBlock piece : draft.requirePrompt().pieces()) {
                firstForms.putIfAbsent(piece.unordered(), piece);
                ranks.putIfAbsent(piece.unordered(), ranks.size());
                uses.merge(piece.unordered(), 1, Integer::sum);
                if (fault == Fault.BLOCK_ORDER && places.contains(piece.block().place())) {
                    parts.add(piece.block().part());
                }
            }
        }
        if (fault == Fault.KEY_ORDER) {
            return edit(
                    drafts,
                    pieces -> pieces.stream()
                            .map(piece -> firstForms
                                    .getOrDefault(piece.unordered(), piece)
                                    .inPlaceOf(piece))
                            .toList());
        }
        Predicate<LoggedBlock> movable = piece -> fault == Fault.TOOL_ORDER
                ? piece.block().kind() == Block.Kind.TOOL
                : parts.contains(piece.block().part()) && uses.getOrDefault(piece.unordered(), 0) > 1;
        return edit(drafts, pieces -> {
            // A turn that a conversation repeats, such as "yes", keeps its places.
            Map<Long, Long> own =
                    pieces.stream().collect(Collectors.groupingBy(LoggedBlock::unordered, Collectors.counting()));
            Predicate<LoggedBlock> moves = movable.and(piece -> own.getOrDefault(piece.unordered(), 0L) == 1);
            Deque<LoggedBlock> inOrder = pieces.stream()
                    .filter(moves)
                    .sorted(Comparator.comparing(
                                    (LoggedBlock piece) -> piece.block().part())
                            .thenComparingInt(piece -> ranks.getOrDefault(piece.unordered(), 0)))
                    .collect(Collectors.toCollection(ArrayDeque::new));
            List<LoggedBlock> sorted = new ArrayList<>();
            pieces.forEach(
                    piece -> sorted.add(moves.test(piece) ? inOrder.remove().inPlaceOf(piece) : piece));
            return sorted;
        });
    }

    /** Every call offers every tool that any of them did. */
    static List<Draft> withAllTools(List<Draft> drafts) {
        Map<Long, String> names = new HashMap<>();
        Function<LoggedBlock, String> nameOf = tool -> names.computeIfAbsent(tool.content(), key -> {
            Matcher name = NAME.matcher(tool.block().text());
            return name.find() ? name.group(1) : tool.block().text();
        });
        Map<String, Map<Long, LoggedBlock>> forms = new LinkedHashMap<>();
        drafts.forEach(draft -> draft.requirePrompt()
                .pieces(Block.Part.TOOLS)
                .forEach(tool -> forms.computeIfAbsent(nameOf.apply(tool), name -> new LinkedHashMap<>())
                        .putIfAbsent(tool.content(), tool.withMarker(null))));
        return edit(drafts, pieces -> {
            List<LoggedBlock> own = pieces.stream()
                    .filter(piece -> piece.block().part() == Block.Part.TOOLS)
                    .toList();
            Map<String, Long> sent =
                    own.stream().collect(Collectors.toMap(nameOf, LoggedBlock::content, (first, second) -> first));
            List<LoggedBlock> all = new ArrayList<>();
            forms.forEach((name, known) -> {
                LoggedBlock first = known.values().iterator().next();
                all.add(known.size() > RELEASES ? first : known.getOrDefault(sent.get(name), first));
            });
            own.stream()
                    .map(tool -> tool.block().marker())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(marker ->
                            all.set(all.size() - 1, all.get(all.size() - 1).withMarker(marker)));
            all.addAll(pieces.subList(own.size(), pieces.size()));
            return all;
        });
    }

    private static List<Draft> edit(List<Draft> drafts, UnaryOperator<List<LoggedBlock>> change) {
        return drafts.stream()
                .map(draft -> draft.edit(prompt -> prompt.withPieces(change.apply(prompt.pieces()))))
                .toList();
    }
}
