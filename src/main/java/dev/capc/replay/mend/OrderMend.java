package dev.capc.replay.mend;

import dev.capc.conversation.Block;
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
        Map<Long, Block> firstForms = new HashMap<>();
        Map<Long, Integer> ranks = new HashMap<>();
        Map<Long, Integer> uses = new HashMap<>();
        Set<Block.Part> parts = EnumSet.noneOf(Block.Part.class);
        for (Draft draft : drafts) {
            for (Block piece : draft.requirePrompt().blocks()) {
                firstForms.putIfAbsent(piece.unordered(), piece);
                ranks.putIfAbsent(piece.unordered(), ranks.size());
                uses.merge(piece.unordered(), 1, Integer::sum);
                if (fault == Fault.BLOCK_ORDER && places.contains(piece.place())) {
                    parts.add(piece.part());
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
        Predicate<Block> movable = piece -> fault == Fault.TOOL_ORDER
                ? piece.kind() == Block.Kind.TOOL
                : parts.contains(piece.part()) && uses.getOrDefault(piece.unordered(), 0) > 1;
        return edit(drafts, pieces -> {
            // A turn that a conversation repeats, such as "yes", keeps its places.
            Map<Long, Long> own =
                    pieces.stream().collect(Collectors.groupingBy(Block::unordered, Collectors.counting()));
            Predicate<Block> moves = movable.and(piece -> own.getOrDefault(piece.unordered(), 0L) == 1);
            Deque<Block> inOrder = pieces.stream()
                    .filter(moves)
                    .sorted(Comparator.comparing((Block piece) -> piece.part())
                            .thenComparingInt(piece -> ranks.getOrDefault(piece.unordered(), 0)))
                    .collect(Collectors.toCollection(ArrayDeque::new));
            List<Block> sorted = new ArrayList<>();
            pieces.forEach(
                    piece -> sorted.add(moves.test(piece) ? inOrder.remove().inPlaceOf(piece) : piece));
            return sorted;
        });
    }

    /** Every call offers every tool that any of them did. */
    static List<Draft> withAllTools(List<Draft> drafts) {
        Map<Long, String> names = new HashMap<>();
        Function<Block, String> nameOf = tool -> names.computeIfAbsent(tool.content(), key -> {
            Matcher name = NAME.matcher(tool.text());
            return name.find() ? name.group(1) : tool.text();
        });
        Map<String, Map<Long, Block>> forms = new LinkedHashMap<>();
        drafts.forEach(draft -> draft.requirePrompt()
                .blocks(Block.Part.TOOLS)
                .forEach(tool -> forms.computeIfAbsent(nameOf.apply(tool), name -> new LinkedHashMap<>())
                        .putIfAbsent(tool.content(), tool.withMarker(null))));
        return edit(drafts, pieces -> {
            List<Block> own = pieces.stream()
                    .filter(piece -> piece.part() == Block.Part.TOOLS)
                    .toList();
            Map<String, Long> sent =
                    own.stream().collect(Collectors.toMap(nameOf, Block::content, (first, second) -> first));
            List<Block> all = new ArrayList<>();
            forms.forEach((name, known) -> {
                Block first = known.values().iterator().next();
                all.add(known.size() > RELEASES ? first : known.getOrDefault(sent.get(name), first));
            });
            own.stream()
                    .map(tool -> tool.marker())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(marker ->
                            all.set(all.size() - 1, all.get(all.size() - 1).withMarker(marker)));
            all.addAll(pieces.subList(own.size(), pieces.size()));
            return all;
        });
    }

    private static List<Draft> edit(List<Draft> drafts, UnaryOperator<List<Block>> change) {
        return drafts.stream()
                .map(draft -> draft.edit(prompt -> prompt.withBlocks(change.apply(prompt.blocks()))))
                .toList();
    }
}
