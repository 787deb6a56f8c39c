package dev.capc.policy.caching;

import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Spec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends tools, blocks, or keys and lines in one order. Markers stay where they were.
 *
 * @param known for keys, the first form of each text that came in several orders; for blocks, those that recur, as first sent
 */
public record FixOrder(Of of, Map<Long, BlockText> known) implements Policy {
    public static final PolicyKind KIND = PolicyKind.lossless(
            "order",
            "Keep one order",
            Risk.ORDER,
            List.of("of"),
            (spec, saved) -> new FixOrder(
                    spec.choice("of", Of.TOOLS),
                    byWording(saved.as(Saved.class).stream()
                            .flatMap(kept -> kept.texts.stream())
                            .map(BlockText::of))));

    public enum Of {
        TOOLS,
        KEYS,
        BLOCKS
    }

    record Saved(List<String> texts) {}

    public FixOrder(Of of) {
        this(of, Map.of());
    }

    private static Map<Long, BlockText> byWording(Stream<BlockText> texts) {
        return texts.collect(
                Collectors.toMap(BlockText::unordered, text -> text, (first, later) -> first, LinkedHashMap::new));
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        return Spec.of(KIND).with("of", of);
    }

    @Override
    public Policy learnFrom(List<Call> calls) {
        if (of == Of.TOOLS) {
            return this;
        }
        Stream<BlockText> texts = of == Of.KEYS
                ? Call.requests(calls)
                        .flatMap(request -> request.blocks().stream())
                        .map(Block::body)
                        .distinct()
                : Call.requests(calls)
                        .flatMap(request -> opening(request).stream())
                        .map(Block::body);
        List<BlockText> all = texts.toList();
        Map<Long, Long> uses = all.stream().collect(Collectors.groupingBy(BlockText::unordered, Collectors.counting()));
        return new FixOrder(of, byWording(all.stream().filter(text -> uses.getOrDefault(text.unordered(), 0L) > 1)));
    }

    /** A conversation's turns keep their places, and so does its question. */
    private static List<Block> opening(Request request) {
        int end = request.opening();
        return request
                .blocks()
                .subList(0, end - (end > 0 && request.blocks().get(end - 1).part() == Block.Part.MESSAGES ? 1 : 0))
                .stream()
                .filter(block -> block.kind() == Block.Kind.TEXT)
                .toList();
    }

    @Override
    public @Nullable Record learned() {
        return known.isEmpty()
                ? null
                : new Saved(known.values().stream()
                        .filter(BlockText::whole)
                        .map(BlockText::kept)
                        .toList());
    }

    @Override
    public Call apply(Call call) {
        return call.edit(request -> switch (of) {
            case KEYS ->
                request.map(
                        block -> block.withBody(known.getOrDefault(block.body().unordered(), block.body())));
            case TOOLS ->
                sorted(request, block -> block.kind() == Block.Kind.TOOL, Comparator.comparing(SameTools::nameOf));
            case BLOCKS -> {
                Set<Block> opening = Set.copyOf(opening(request));
                List<Long> order = List.copyOf(known.keySet());
                yield sorted(
                        request,
                        block -> opening.contains(block)
                                && known.containsKey(block.body().unordered()),
                        Comparator.comparingInt(text -> order.indexOf(text.unordered())));
            }
        });
    }

    private static Request sorted(Request request, Predicate<Block> moves, Comparator<BlockText> order) {
        Iterator<Block> inOrder = request.blocks().stream()
                .filter(moves)
                .sorted(Comparator.comparing(Block::part).thenComparing(Block::body, order))
                .iterator();
        List<Block> blocks = new ArrayList<>();
        request.blocks()
                .forEach(block -> blocks.add(
                        moves.test(block) ? block.withBody(inOrder.next().body()) : block));
        return request.withBlocks(blocks);
    }
}
